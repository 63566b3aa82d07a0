//! The syntax `name:key=value,…`, which code and decoder specs share.

use std::fmt;

use crate::input::whole_number;
use crate::message::excerpt;

/// A spec that cannot be read.
#[derive(Debug, thiserror::Error)]
pub enum SpecError {
    #[error("there is no {noun} `{name}`; {advice}")]
    Name { noun: &'static str, name: String, advice: String },
    #[error("`{name}` has no parameter `{key}`; {advice}")]
    Key { name: &'static str, key: String, advice: String },
    #[error("`{name}` needs {needed}, as in `{example}`")]
    Missing { name: &'static str, needed: String, example: &'static str },
    #[error("`{0}` is given twice")]
    Repeated(&'static str),
    #[error("found `{found}`, expected key=value, as in `{example}`")]
    Pair { found: String, example: &'static str },
    #[error("{key}={value}: expected a whole number from 0 to {}", u32::MAX)]
    Value { key: &'static str, value: String },
}

/// One kind of code or decoder, and how its parameters make a `T`.
pub(super) struct Form<T: 'static> {
    pub(super) name: &'static str,
    /// What people call it elsewhere. These are suggested against, not accepted.
    pub(super) other_names: &'static [&'static str],
    /// In the order in which they are written back.
    pub(super) keys: &'static [&'static str],
    /// Of each group exactly one key is needed.
    pub(super) needs: &'static [&'static [&'static str]],
    pub(super) example: &'static str,
    pub(super) make: fn(&Parameters) -> T,
}

/// A spec that has the keys its form needs. It prints in one spelling, however it was typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Parameters {
    name: &'static str,
    values: Vec<(&'static str, u32)>,
}

impl Parameters {
    pub(super) fn get(&self, key: &str) -> Option<u32> {
        self.values.iter().find(|(name, _)| *name == key).map(|&(_, value)| value)
    }

    /// A key that the form needs.
    pub(super) fn number(&self, key: &str) -> u32 {
        self.get(key).unwrap_or_default()
    }

    pub(super) fn size(&self, key: &str) -> usize {
        self.number(key) as usize
    }
}

impl fmt::Display for Parameters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)?;
        self.values.iter().enumerate().try_for_each(|(index, &(key, value))| {
            let separator = if index == 0 { ':' } else { ',' };
            match key {
                "modulus" if self.number("field").is_power_of_two() => {
                    write!(f, "{separator}{key}={value:#x}")
                }
                _ => write!(f, "{separator}{key}={value}"),
            }
        })
    }
}

pub(super) fn parse<T>(
    text: &str,
    noun: &'static str,
    forms: &'static [Form<T>],
) -> Result<(&'static Form<T>, Parameters), SpecError> {
    let text = text.trim().to_lowercase();
    let (name, list) = text.split_once([':', ',', ' ', '(']).unwrap_or((&text, ""));
    let form =
        forms.iter().find(|form| form.name == name).ok_or_else(|| unknown_name(name, list, noun, forms))?;
    let parameters = form.parameters(list)?;
    Ok((form, parameters))
}

impl<T> Form<T> {
    fn parameters(&self, list: &str) -> Result<Parameters, SpecError> {
        let mut values = vec![None; self.keys.len()];
        for pair in list.trim_start_matches([' ', ':']).split(',').filter(|pair| !pair.trim().is_empty()) {
            let malformed = || SpecError::Pair { found: excerpt(pair), example: self.example };
            let (key, value) =
                pair.split_once('=').filter(|(_, value)| !value.contains('=')).ok_or_else(malformed)?;
            let key = if key.trim() == "ℓ" { "l" } else { key.trim() };
            let index =
                self.keys.iter().position(|&known| known == key).ok_or_else(|| self.unknown_key(key))?;
            let key = self.keys[index];
            let number = whole_number(value.trim(), false).ok().and_then(|number| u32::try_from(number).ok());
            let number = number.ok_or_else(|| SpecError::Value { key, value: excerpt(value) })?;
            if values[index].replace((key, number)).is_some() {
                return Err(SpecError::Repeated(key));
            }
        }
        let values = values.into_iter().flatten().filter(|&pair| pair != ("h", 1)).collect();
        let parameters = Parameters { name: self.name, values };
        match self.needs.iter().find(|group| group.iter().filter_map(|key| parameters.get(key)).count() != 1)
        {
            Some(group) => {
                let needed =
                    format!("{}{}=", if group.len() > 1 { "either " } else { "" }, group.join("= or "));
                Err(SpecError::Missing { name: self.name, needed, example: self.example })
            }
            None => Ok(parameters),
        }
    }

    fn unknown_key(&self, key: &str) -> SpecError {
        let advice = match closest(key, self.keys.iter().map(|&known| (known, known))) {
            Some(known) => format!("did you mean `{known}`?"),
            None if self.keys.is_empty() => "it takes none".to_owned(),
            None => format!("it takes {}, as in `{}`", self.keys.join(", "), self.example),
        };
        SpecError::Key { name: self.name, key: excerpt(key), advice }
    }
}

fn unknown_name<T>(name: &str, list: &str, noun: &'static str, forms: &[Form<T>]) -> SpecError {
    let names = forms
        .iter()
        .flat_map(|form| form.other_names.iter().chain([&form.name]).map(move |&name| (name, form)));
    let advice = match closest(name, names) {
        Some(form) => {
            let spec =
                form.parameters(list).map_or(form.example.to_owned(), |parameters| parameters.to_string());
            format!("did you mean `{spec}`?")
        }
        None => format!("there are {}", forms.iter().map(|form| form.example).collect::<Vec<_>>().join("  ")),
    };
    SpecError::Name { noun, name: excerpt(name), advice }
}

/// What belongs to the name nearest to `typed`, if any is near.
fn closest<'a, T>(typed: &str, names: impl Iterator<Item = (&'a str, T)>) -> Option<T> {
    let typed = excerpt(typed);
    let scored = names.map(|(name, meaning)| (strsim::jaro_winkler(&typed, name), meaning));
    scored.filter(|(score, _)| *score > 0.75).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, meaning)| meaning)
}
