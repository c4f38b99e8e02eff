//! Fills in a pattern such as `/:year/:month/:title/`.

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

/// `None` if the pattern has a name that neither `value` nor the date, `2026-01-31`, gives. A name
/// may end in a range, as `:sections[1:]` does.
pub fn fill(
    pattern: &str,
    date: Option<&str>,
    value: impl Fn(&str) -> Option<String>,
) -> Option<String> {
    let (mut url, mut rest) = (String::new(), pattern);
    while let Some((before, after)) = rest.split_once(':') {
        let mut end =
            after.find(|c: char| !c.is_ascii_alphabetic() && c != '_').unwrap_or(after.len());
        if after[end..].starts_with('[') {
            end = after.find(']')? + 1;
        }
        let name = &after[..end];
        url += before;
        url += &value(name).or_else(|| part_of_date(date?, name))?;
        rest = &after[end..];
    }
    Some(url + rest)
}

/// What all URLs of a pattern match, with `*` for each name in it.
pub fn as_wildcards(pattern: &str) -> String {
    fill(pattern, None, |_| Some("*".into()))
        .unwrap_or("*".into())
        .trim_matches('/')
        .replace(".html", "")
}

/// The date and the rest of a name such as `2026-01-31-title`.
pub fn split_date(name: &str) -> Option<(&str, &str)> {
    let (date, rest) = name.split_at_checked(10)?;
    let is_date = date.bytes().enumerate().all(|(at, byte)| match at {
        4 | 7 => byte == b'-',
        _ => byte.is_ascii_digit(),
    });
    if is_date { Some((date, rest.strip_prefix('-')?)) } else { None }
}

fn part_of_date(date: &str, name: &str) -> Option<String> {
    let mut numbers = date.split(|c: char| !c.is_ascii_digit()).map(|it| it.parse::<usize>().ok());
    let (year, month, day) = (numbers.next()??, numbers.next()??, numbers.next()??);
    Some(match name {
        "year" => year.to_string(),
        "short_year" => format!("{:02}", year % 100),
        "month" => format!("{month:02}"),
        "i_month" => month.to_string(),
        "monthname" | "long_month" => (*MONTHS.get(month.checked_sub(1)?)?).into(),
        "short_month" => MONTHS.get(month.checked_sub(1)?)?[..3].into(),
        "day" => format!("{day:02}"),
        "i_day" => day.to_string(),
        _ => return None,
    })
}
