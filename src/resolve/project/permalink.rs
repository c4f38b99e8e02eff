//! Fills in a pattern such as `/:year/:month/:title/`, as Hugo and Jekyll have them.

/// `None` if the pattern has a name that neither `value` nor the date, `2026-01-31`, gives.
pub fn fill(
    pattern: &str,
    date: Option<&str>,
    value: impl Fn(&str) -> Option<String>,
) -> Option<String> {
    let mut parts = pattern.split(':');
    let mut url = parts.next()?.to_owned();
    for part in parts {
        let end = part.find(|c: char| !c.is_ascii_alphabetic() && c != '_').unwrap_or(part.len());
        let (name, rest) = part.split_at(end);
        url += &match name {
            "year" => date?.get(0..4)?.into(),
            "month" => date?.get(5..7)?.into(),
            "day" => date?.get(8..10)?.into(),
            _ => value(name)?,
        };
        url += rest;
    }
    Some(url)
}

/// The date and the rest of a name such as `2026-01-31-title`.
pub fn split_date(name: &str) -> Option<(&str, &str)> {
    let (date, rest) = name.split_at_checked(10)?;
    let is_date = date.bytes().enumerate().all(|(at, byte)| match at {
        4 | 7 => byte == b'-',
        _ => byte.is_ascii_digit(),
    });
    Some((date, rest.strip_prefix('-')?)).filter(|_| is_date)
}
