//! Answers a request, and works out diagnostics, by way of the server.

use std::cell::RefCell;
use std::path::Path;
use std::time::Duration;

use serde_json::{Value, json};

use super::editor::{Editor, Open};
use super::inbox::Inbox;
use super::translate::Translator;
use super::{offer, wire};
use crate::feature::toc;
use crate::lsp::{Action, Client, Offer, Server, Uri};
use crate::text::Position;
use crate::workspace::{Error, Frontend, Plan, Scope};

const POLL: Duration = Duration::from_millis(1);
const MAX_LISTED: usize = 10;
const WARNING: u8 = 2;

/// The editor at the other end, during one request.
pub struct Call<'a> {
    pub editor: &'a Editor,
    pub inbox: &'a RefCell<Inbox>,
    /// Null while diagnostics are worked out.
    pub id: &'a Value,
}

impl Call<'_> {
    /// The response, without its id.
    pub fn respond(&self, method: &str, mut params: Value) -> Value {
        let named = ["/textDocument/uri", "/files/0/oldUri"].map(|at| params.pointer(at)?.as_str());
        let uri = named.into_iter().flatten().next().unwrap_or_default().to_owned();
        let mut translator = Translator::new(self.editor);
        translator.for_server(&mut params, &uri);
        let ask = |scope: &Scope| self.server(scope).respond(method, &params.to_string());
        let mut response = match method {
            "workspace/symbol" => {
                let all =
                    self.editor.scopes().into_iter().map(|scope| ask(&scope)["result"].take());
                json!({ "result": all.filter_map(|it| it.as_array().cloned()).flatten().collect::<Value>() })
            }
            _ => ask(&self.scope_of(&uri)),
        };
        if let Some(found) =
            response.get_mut("result").filter(|_| method == "textDocument/diagnostic")
        {
            *found = json!({ "kind": "full", "items": found.take() });
        }
        translator.for_client(&mut response, &uri);
        response
    }

    /// What keeps a document from being checked is its one diagnostic. `None` if the answer has to
    /// wait for the index.
    pub fn diagnostics(&self, uri: &str, open: &Open, has_index: bool) -> Option<Value> {
        let found =
            self.server(&open.home.scope).diagnose(&open.home.path, has_index).transpose()?;
        let mut diagnostics = found.unwrap_or_else(|why| {
            let start = json!({ "line": 0, "character": 0 });
            json!([{ "range": { "start": start, "end": start }, "severity": WARNING, "source": "mtoc", "message": why }])
        });
        Translator::new(self.editor).for_client(&mut diagnostics, uri);
        Some(diagnostics)
    }

    fn server<'s>(&'s self, scope: &'s Scope) -> Server<'s> {
        Server { session: &self.editor.session, client: self, scope }
    }

    /// A request that names no file needs no workspace.
    fn scope_of(&self, uri: &str) -> Scope {
        match self.editor.find(uri) {
            Some((_, open)) => open.home.scope.clone(),
            None => match Uri(uri.into()).path() {
                Some(file) => self.editor.home_of(&file).scope,
                None => Scope::of(Path::new("."), None),
            },
        }
    }
}

impl Frontend for Call<'_> {
    fn wait(&self, is_done: &dyn Fn() -> bool) -> Result<(), Error> {
        while !is_done() {
            let mut inbox = self.inbox.borrow_mut();
            match inbox.is_closed() {
                true => std::thread::sleep(POLL),
                false => inbox.gather(POLL),
            }
            if inbox.is_cancelled(self.id) {
                return Err(Error::Frontend("cancelled".into()));
            }
        }
        Ok(())
    }

    fn synchronize(&self, _: &Scope) -> Result<(), Error> {
        self.editor.synchronize();
        Ok(())
    }

    fn reports_changes(&self) -> bool {
        true
    }
}

impl Client for Call<'_> {
    /// The client will read the file as we do.
    fn open(&self, _: &Path) -> Result<(), Error> {
        Ok(())
    }

    fn check_editable(&self, _: &Path) -> Result<(), Error> {
        Ok(())
    }

    /// The client shows the edits and can undo them, so only what is left needs a word.
    fn note_plan(&self, plan: &Plan) -> Result<(), Error> {
        if plan.unmended.is_empty() {
            return Ok(());
        }
        let lines = plan.unmended.iter().take(MAX_LISTED).map(|link| {
            format!("\n{}:{}: {}: {}", link.path.display(), link.at.row + 1, link.text, link.why)
        });
        let message =
            format!("mtoc: {} not mended:{}", plan.unmended.len(), lines.collect::<String>());
        wire::send(
            json!({ "method": "window/showMessage", "params": { "type": WARNING, "message": message } }),
        );
        Ok(())
    }

    fn offer(&self, action: Action, tocs: toc::Context, at: Position) -> Option<Offer> {
        offer::edit_of(action, tocs, at).map(Offer::Edit)
    }

    fn run(&self, _: Action, _: &Path, _: Position) -> Result<(), Error> {
        Err(Error::Frontend("there are no commands: each code action comes with its edit".into()))
    }
}
