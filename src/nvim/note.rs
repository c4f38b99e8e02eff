//! Starts a new note from the template.

use std::fs;
use std::path::Path;

use mlua::Result;

use super::editor::{Editor, refusal};
use super::follow::enter;
use crate::feature::link;
use crate::options::Value;
use crate::text::Edit;
use crate::workspace::notebook::Placeholders;

/// Opens a buffer for a file that does not exist, filled from the template. Nothing is written.
pub fn start(editor: Editor, path: &Path, title: &str) -> Result<()> {
    let settings = editor.settings()?;
    let (options, host) = (&settings.notebook, settings.host(editor));
    let evaluate = |Placeholders(placeholders): &Placeholders| -> Result<Vec<(String, String)>> {
        let evaluated = placeholders.iter().map(|(name, value)| {
            let text = match value {
                Value::Function(function) => {
                    host.text(&format!("the placeholder {name}"), *function, &[])?
                }
                _ if value.as_word() == Some("link_title") => title.into(),
                _ if value.as_word() == Some("os_date") => editor.call("strftime", "%Y-%m-%d")?,
                _ => value.as_word().unwrap_or_default().into(),
            };
            Ok((name.clone(), text))
        });
        if options.template.is_some() { evaluated.collect() } else { Ok(Vec::new()) }
    };
    let usual = Placeholders(vec![
        ("title".into(), "link_title".into()),
        ("date".into(), "os_date".into()),
    ]);
    let mut values = [evaluate(&usual)?, evaluate(&options.before)?].concat();
    if let Some(folder) = path.parent().filter(|_| options.create_folders) {
        fs::create_dir_all(folder)
            .map_err(|why| refusal(format!("{}: {why}", folder.display())))?;
    }
    enter(editor, path)?;
    values.extend(evaluate(&options.after)?);

    let snapshot = editor.snapshot()?;
    // An autocommand of the user's may have filled it already.
    if let Some(template) = options.template.as_ref().filter(|_| snapshot.document.end() == 1) {
        let text = link::fill_template(template, &values);
        editor.apply(&snapshot, &Edit::replace(0..0, text.trim_end_matches('\n')))?;
        editor.go_to(0, false)?;
    }
    Ok(())
}
