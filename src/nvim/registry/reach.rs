//! What a range and a count mean to an action. None is ignored: each is obeyed or refused.

use mlua::Result;

use crate::nvim::bridge::{Jump, refusal};
use crate::nvim::state::{Editor, Request};
use crate::text::{Position, indentation};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnRange {
    /// The action works on the rows itself.
    Own,
    /// It works at one place, which a range of one line can name.
    Place,
    Refuse,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnCount {
    /// The action reads the count itself.
    Own,
    /// It is a range of that many lines, as for `>>`.
    Lines,
    /// It is the number that may follow the action's name.
    Argument,
    Refuse,
}

impl OnRange {
    pub fn apply(self, editor: Editor, name: &str, request: &Request) -> Result<()> {
        match (self, &request.rows) {
            (Self::Own, _) | (_, None) => Ok(()),
            (Self::Place, Some(rows)) if rows.len() == 1 => {
                let (window, row) = (&editor.nvim.window, rows.start);
                if window.cursor()?.row == row {
                    return Ok(());
                }
                let column = indentation(editor.documents.current()?.row(row)).len();
                window.move_to(Position { row, column }, Jump::None)
            }
            (Self::Place, _) => {
                Err(refusal(format!("{name} works at one place, and not on several lines")))
            }
            (Self::Refuse, _) => Err(refusal(format!("{name} takes no range"))),
        }
    }
}

impl OnCount {
    /// The request with the count put where the action looks for it.
    pub fn apply(self, editor: Editor, request: &Request) -> Result<Request> {
        let mut request = request.clone();
        match (self, editor.given_count(&request)?) {
            (Self::Lines, Some(count)) => {
                let (row, end) =
                    (editor.nvim.window.cursor()?.row, editor.nvim.buffer.row_count()?);
                request.rows = Some(row..end.min(row + count));
            }
            (Self::Argument, Some(count)) if request.words.is_empty() => {
                request.words.push(count.to_string())
            }
            _ => {}
        }
        Ok(request)
    }
}
