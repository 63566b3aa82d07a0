//! The syntax `name:key=value,…`, which code and decoder specs share.

use std::fmt;

use super::error::Reason;
use super::list::List;
use crate::notation::{excerpt, whole_number};

/// A parameter, and the values that it takes.
#[derive(Clone, Copy)]
pub(super) struct Key {
    pub(super) name: &'static str,
    pub(super) words: &'static [&'static str],
    pub(super) others: Others,
    /// The value that the standard spelling leaves out.
    pub(super) default: Option<&'static str>,
}

/// What a key takes besides its words.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Others {
    None,
    Number,
    Probability,
    /// A list whose entries have this many symbols.
    List(usize),
}

pub(super) const fn number(name: &'static str) -> Key {
    Key { name, words: &[], others: Others::Number, default: None }
}

/// A key with a few values, of which the first is the default.
pub(super) const fn choice(name: &'static str, words: &'static [&'static str]) -> Key {
    Key { name, words, others: Others::None, default: Some(words[0]) }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Number(u32),
    Probability(f64),
    Word(&'static str),
    List(List),
}

/// One kind of code or decoder, and how its parameters make a `T`.
pub(super) struct Form<T: 'static> {
    pub(super) name: &'static str,
    /// What people call it elsewhere. These are suggested against, not accepted.
    pub(super) other_names: &'static [&'static str],
    /// In groups that forms share, and in the order in which they are written back.
    pub(super) keys: &'static [&'static [Key]],
    /// Of each group exactly one key is needed.
    pub(super) needs: &'static [&'static [&'static str]],
    pub(super) example: &'static str,
    pub(super) make: fn(&Parameters) -> T,
}

/// A spec that has the keys its form needs. It prints in one spelling, however it was typed.
#[derive(Clone, Debug)]
pub(super) struct Parameters {
    name: &'static str,
    values: Vec<(&'static str, Value)>,
}

impl Parameters {
    pub(super) fn value(&self, key: &str) -> Option<&Value> {
        self.values.iter().find(|(name, _)| *name == key).map(|(_, value)| value)
    }

    pub(super) fn get(&self, key: &str) -> Option<u32> {
        if let Some(&Value::Number(number)) = self.value(key) { Some(number) } else { None }
    }

    pub(super) fn list(&self, key: &str) -> Option<&List> {
        if let Some(Value::List(list)) = self.value(key) { Some(list) } else { None }
    }

    pub(super) fn is(&self, key: &str, word: &'static str) -> bool {
        self.value(key) == Some(&Value::Word(word))
    }

    /// A key that the form needs, or whose default is 0.
    pub(super) fn number(&self, key: &str) -> u32 {
        self.get(key).unwrap_or_default()
    }

    pub(super) fn size(&self, key: &str) -> usize {
        self.number(key) as usize
    }

    /// The order of the field, where the spec gives it.
    pub(super) fn field_order(&self) -> u32 {
        self.get("field").unwrap_or(self.number("q").saturating_pow(2))
    }
}

/// The alternate form shortens lists.
impl fmt::Display for Parameters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)?;
        self.values.iter().enumerate().try_for_each(|(index, (key, value))| {
            write!(f, "{}{key}=", if index == 0 { ':' } else { ',' })?;
            match value {
                Value::Number(modulus) if *key == "modulus" && self.field_order().is_power_of_two() => {
                    write!(f, "{modulus:#x}")
                }
                Value::Number(number) => write!(f, "{number}"),
                Value::Probability(probability) => write!(f, "{probability}"),
                Value::Word(word) => f.write_str(word),
                Value::List(list) => list.fmt(f),
            }
        })
    }
}

pub(super) fn parse<T>(
    text: &str,
    noun: &'static str,
    forms: &'static [Form<T>],
) -> Result<(&'static Form<T>, Parameters), Reason> {
    let (name, list) = text.trim().split_once([':', ',', ' ', '(']).unwrap_or((text.trim(), ""));
    let name = name.to_lowercase();
    let form =
        forms.iter().find(|form| form.name == name).ok_or_else(|| unknown_name(&name, list, noun, forms))?;
    Ok((form, form.parameters(list)?))
}

impl Key {
    /// A list is read in the field that the keys before it give.
    fn read(&self, text: &str, before: &Parameters) -> Result<Value, Reason> {
        if let Some(word) = self.words.iter().find(|word| word.eq_ignore_ascii_case(text)) {
            return Ok(Value::Word(word));
        }
        let number = whole_number(text, false).ok().and_then(|number| u32::try_from(number).ok());
        let expected = match (self.others, number) {
            (Others::Number, Some(number)) => return Ok(Value::Number(number)),
            (Others::Number, None) => format!("a whole number from 0 to {}", u32::MAX),
            (Others::List(width), _) if text.starts_with(|c: char| c == '@' || c.is_ascii_digit()) => {
                return List::read(self.name, text, width, before).map(Value::List);
            }
            (Others::List(width), _) => {
                let list = if width == 1 { "a list such as 2/8/5" } else { "a list such as 0:1/3:2" };
                [self.words, &["@FILE", list]].concat().join(" or ")
            }
            (Others::Probability, _) => match text.parse() {
                Ok(probability @ 0.0..=1.0) => return Ok(Value::Probability(probability)),
                _ => "a number from 0 to 1".to_owned(),
            },
            (Others::None, _) => self.words.join(" or "),
        };
        Err(Reason::Value { key: self.name, value: excerpt(text), expected })
    }
}

impl<T> Form<T> {
    fn keys(&self) -> impl Iterator<Item = &'static Key> + Clone + use<T> {
        self.keys.iter().copied().flatten()
    }

    fn parameters(&self, list: &str) -> Result<Parameters, Reason> {
        let mut texts = vec![None; self.keys().count()];
        for pair in list.trim_start_matches([' ', ':']).split(',').filter(|pair| !pair.trim().is_empty()) {
            let malformed = || Reason::Pair { found: excerpt(pair), example: self.example };
            let is_one_value =
                |(_, value): &(&str, &str)| !value.contains('=') || value.trim().starts_with('@');
            let (key, value) = pair.split_once('=').filter(is_one_value).ok_or_else(malformed)?;
            let key = key.trim().to_lowercase().replace('ℓ', "l");
            let known = self.keys().enumerate().find(|(_, known)| known.name == key);
            let (index, key) = known.ok_or_else(|| self.unknown_key(&key))?;
            if texts[index].replace(value.trim()).is_some() {
                return Err(Reason::Repeated(key.name));
            }
        }
        let mut parameters = Parameters { name: self.name, values: Vec::new() };
        for (key, text) in self.keys().zip(texts).filter_map(|(key, text)| Some((key, text?))) {
            let value = key.read(text, &parameters)?;
            if key.default.is_none_or(|default| key.read(default, &parameters).as_ref() != Ok(&value)) {
                parameters.values.push((key.name, value));
            }
        }
        let is_unmet = |group: &&&[&str]| group.iter().filter_map(|key| parameters.value(key)).count() != 1;
        match self.needs.iter().find(is_unmet) {
            Some(group) => Err(self.missing(group)),
            None => Ok(parameters),
        }
    }

    pub(super) fn missing(&self, group: &[&str]) -> Reason {
        let needed = format!("{}{}=", if group.len() > 1 { "either " } else { "" }, group.join("= or "));
        Reason::Missing { name: self.name, needed, example: self.example }
    }

    fn unknown_key(&self, key: &str) -> Reason {
        let names: Vec<_> = self.keys().map(|key| key.name).collect();
        let advice = match closest(key, names.iter().map(|&known| (known, known))) {
            Some(known) => format!("did you mean `{known}`?"),
            None if names.is_empty() => "it takes none".to_owned(),
            None => format!("it takes {}, as in `{}`", names.join(", "), self.example),
        };
        Reason::Key { name: self.name, key: excerpt(key), advice }
    }
}

fn unknown_name<T>(name: &str, list: &str, noun: &'static str, forms: &[Form<T>]) -> Reason {
    let names = forms
        .iter()
        .flat_map(|form| form.other_names.iter().chain([&form.name]).map(move |&name| (name, form)));
    let advice = match closest(name, names) {
        Some(form) => {
            let spec =
                form.parameters(list).map_or(form.example.to_owned(), |parameters| format!("{parameters:#}"));
            format!("did you mean `{spec}`?")
        }
        None => format!("there are {}", forms.iter().map(|form| form.example).collect::<Vec<_>>().join("  ")),
    };
    Reason::Name { noun, name: excerpt(name), advice }
}

/// What belongs to the name nearest to `typed`, if any is near.
fn closest<'a, T>(typed: &str, names: impl Iterator<Item = (&'a str, T)>) -> Option<T> {
    let typed = excerpt(typed);
    let scored = names.map(|(name, meaning)| (strsim::jaro_winkler(&typed, name), meaning));
    scored.filter(|(score, _)| *score > 0.75).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, meaning)| meaning)
}
