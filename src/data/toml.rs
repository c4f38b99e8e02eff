//! Converts the tree of the TOML parser, which bounds its own depth.

use ::toml::Spanned;
use ::toml::de::{DeTable, DeValue};

use super::tree::Data;

pub fn parse(source: &str) -> Result<Data, String> {
    let table = DeTable::parse(source).map_err(|error| error.message().to_owned())?;
    Ok(of_table(table.get_ref()))
}

fn of_table(table: &DeTable) -> Data {
    let mut entries: Vec<_> = table.iter().collect();
    entries.sort_by_key(|(key, _)| key.span().start);
    Data::of_table(
        entries.into_iter().map(|(key, value)| (key.get_ref().to_string(), of(value))).collect(),
    )
}

fn of(value: &Spanned<DeValue>) -> Data {
    let text = |text: &str| Data::of_text(text, value.span());
    match value.get_ref() {
        DeValue::String(string) => text(string),
        DeValue::Integer(number) => text(number.as_str()),
        DeValue::Float(number) => text(number.as_str()),
        DeValue::Boolean(flag) => text(&flag.to_string()),
        DeValue::Datetime(time) => text(&time.to_string()),
        DeValue::Array(items) => Data::of_list(items.iter().map(of).collect()),
        DeValue::Table(table) => of_table(table),
    }
}
