//! Gives an edit its selection, and lets `.` repeat it.
//!
//! `.` can repeat an operator, so each edit is passed off as `g@`, whose function is [`Repeat::operate`].

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use mlua::Result;

use super::{Documents, Request};
use crate::document::Document;
use crate::nvim::bridge::{Nvim, Span};

/// Makes an edit, and returns whether it changed anything.
type Run = Rc<dyn Fn(&Request) -> Result<bool>>;

pub struct Repeat {
    nvim: &'static Nvim,
    documents: &'static Documents,
    /// What `g@` is to do.
    pending: RefCell<Option<Pending>>,
}

#[derive(Clone)]
struct Pending {
    run: Run,
    request: Request,
    needs: Needs,
}

/// What an edit is yet to be told.
#[derive(Clone, Copy, Default)]
pub struct Needs {
    /// A motion, unless there is a selection or a range.
    pub motion: bool,
    /// How many words, each of which may be typed as one key, after the motion.
    pub keys: usize,
}

impl Repeat {
    pub fn new(nvim: &'static Nvim, documents: &'static Documents) -> Self {
        Self { nvim, documents, pending: RefCell::default() }
    }

    /// Runs an edit on the range or the selection, or once a motion has been typed.
    pub fn edit(&self, run: Run, request: &Request, needs: Needs) -> Result<bool> {
        let input = &self.nvim.input;
        let spans = match &request.rows {
            Some(rows) => Some(input.selection_of_range(rows)?),
            None => input.selection()?,
        };
        let mode = input.mode()?;
        if needs.motion && mode.is_normal() && spans.is_none() {
            self.pending.replace(Some(Pending { run, request: request.clone(), needs }));
            return input.await_motion().map(|()| true);
        }
        let request = Request { count: input.count()?, ..request.clone() };
        let Some(request) = self.with_keys(request, needs.keys)? else { return Ok(false) };
        let changed = match &spans {
            Some(spans) => run(&self.selecting(&request, spans)?)?,
            None => run(&request)?,
        };
        let is_recorded_here = changed && mode.is_at_rest() && spans.is_none();
        if is_recorded_here {
            self.record()?;
        }
        // With no record made in Insert mode or for a range, `.` still belongs to the change before.
        if is_recorded_here || (spans.is_some() && !mode.is_normal()) {
            let needs = Needs { motion: spans.is_some(), ..needs };
            self.pending.replace(Some(Pending { run, request, needs }));
        }
        Ok(changed)
    }

    /// Ends a Visual selection, once an edit knows that it applies and before it changes the text.
    pub fn end_selection(&self) -> Result<()> {
        self.nvim.input.selection()?.map_or(Ok(()), |_| self.record())
    }

    /// Has `.` run this next.
    pub fn remember(&self, run: Run) -> Result<()> {
        self.record()?;
        self.pending.replace(Some(Pending {
            run,
            request: Request::default(),
            needs: Needs::default(),
        }));
        Ok(())
    }

    /// The 'operatorfunc'. `motion` is "char", "line" or "block".
    pub fn operate(&self, motion: &str) -> Result<()> {
        let Some(Pending { run, request, needs }) = self.pending.take() else { return Ok(()) };
        let Some(mut request) = self.with_keys(request, needs.keys)? else { return Ok(()) };
        request.count = self.nvim.input.typed_count()?.unwrap_or(request.count);
        self.pending.replace(Some(Pending { run: run.clone(), request: request.clone(), needs }));
        if needs.motion {
            request = self.selecting(&request, &self.nvim.input.selection_of_operator(motion)?)?;
        }
        run(&request).map(drop)
    }

    /// Asks for keys until the request has `count` words. `None` if the user presses Escape.
    fn with_keys(&self, mut request: Request, count: usize) -> Result<Option<Request>> {
        while request.words.len() < count {
            let Some(key) = self.nvim.input.read_key()? else { return Ok(None) };
            request.words.push(key);
        }
        Ok(Some(request))
    }

    /// Makes `g@` the last change, without its doing anything.
    fn record(&self) -> Result<()> {
        self.pending.take();
        self.nvim.input.record_operator()
    }

    fn selecting(&self, request: &Request, spans: &[Span]) -> Result<Request> {
        let document = self.documents.current()?;
        let rows =
            spans.first().zip(spans.last()).map(|(top, bottom)| top.first.row..bottom.last.row + 1);
        let selection = spans.iter().map(|span| offsets(&document, span)).collect();
        Ok(Request { selection, rows, ..request.clone() })
    }
}

/// The offsets of a span, with all of its last character, which may be a line end.
fn offsets(document: &Document, Span { first, last }: &Span) -> Range<usize> {
    let (line, base) = (document.rows(last.row..last.row + 1), document.row_start(last.row));
    let column = document.offset(*last) - base;
    let end = (column + 1..line.len()).find(|&end| line.is_char_boundary(end));
    document.offset(*first)..base + end.unwrap_or(line.len())
}
