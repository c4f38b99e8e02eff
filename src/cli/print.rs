//! `mtoc print`

use std::path::Path;

use serde::Serialize;

use super::flags::{Format, Request};
use super::input::{Inputs, is_stdin};
use super::output::{Output, json_list};
use super::progress;
use crate::feature::toc::{self, Page};

#[derive(Serialize)]
struct Entry<'a> {
    #[serde(skip_serializing_if = "str::is_empty")]
    file: &'a str,
    level: u8,
    text: String,
    anchor: String,
    line: usize,
}

pub fn run(request: &Request, inputs: &Inputs, output: &mut Output) {
    let loaded = progress::map(&inputs.paths, |path| {
        let input = inputs.load(path)?;
        Ok((input.parse()?, input))
    });
    let is_several = inputs.paths != request.paths || inputs.paths.len() > 1;
    let mut files = Vec::new();
    for (path, loaded) in inputs.paths.iter().zip(&loaded) {
        let name = if is_several && !is_stdin(path) {
            path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
        } else {
            String::new()
        };
        match loaded {
            Ok((document, input)) => files.push((input.context(document), name)),
            Err(why) => output.fail(path, why),
        }
    }
    let pages: Vec<_> =
        files.iter().map(|(context, file)| Page { context: *context, file }).collect();
    match if request.format == Format::Json {
        json(&pages)
    } else {
        toc::list_pages(&pages).map_err(Into::into)
    } {
        Ok(text) => output.write(text.as_bytes()),
        Err(why) => output.fail(request.paths.first().map_or(Path::new("-"), |it| it), why),
    }
}

fn json(pages: &[Page]) -> Result<String, super::output::Failure> {
    let mut entries = Vec::new();
    for &Page { context, file } in pages {
        for (heading, anchor) in toc::outline(context)? {
            let text = anchor.shown_title(context.document, &heading).text();
            let line = context.document.row_at(heading.range.start) + 1;
            entries.push(Entry { file, level: heading.level, text, anchor: anchor.id, line });
        }
    }
    Ok(json_list(&entries))
}
