//! The `hermitian` tool.

fn main() -> std::process::ExitCode {
    hermitian_cli::main()
}
