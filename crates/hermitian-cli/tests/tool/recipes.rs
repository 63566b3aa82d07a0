//! The manual's recipes, typed into a shell.

use std::path::Path;
use std::process::Command;

use crate::sample;

#[test]
fn every_recipe_prints_what_the_page_shows() {
    let page = std::fs::read_to_string(sample("../../../docs/recipes.md")).unwrap();
    let blocks: Vec<_> =
        page.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
    assert!(blocks.len() > 8);
    let tools = Path::new(env!("CARGO_BIN_EXE_hermitian")).parent().unwrap();
    for block in blocks {
        let (typed, shown): (Vec<_>, Vec<_>) = block.lines().partition(|line| line.starts_with(['$', '>']));
        let script: Vec<_> = typed.iter().map(|line| &line[2..]).collect();
        let (folder, path) = (tempfile::tempdir().unwrap(), format!("{}:/usr/bin:/bin", tools.display()));
        let output = Command::new("sh")
            .args(["-ec", &script.join("\n")])
            .current_dir(&folder)
            .env("PATH", path)
            .output()
            .unwrap();
        let printed = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success() && printed.lines().eq(shown), "{block}{output:?}");
    }
}
