//! Hands each request to the method that answers it.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::Server;
use super::error::Error;
use super::protocol::RUN;

impl Server<'_> {
    /// Answers a request whose parameters are JSON. The response has a `result` or an `error`.
    pub fn respond(self, method: &str, params: &str) -> Value {
        match self.dispatch(method, params) {
            Ok(result) => json!({ "result": result }),
            Err(error) => {
                json!({ "error": { "code": error.code(), "message": error.to_string() } })
            }
        }
    }

    fn dispatch(self, method: &str, params: &str) -> Result<Value, Error> {
        match method {
            "initialize" => {
                Ok(json!({ "capabilities": capabilities(), "serverInfo": { "name": "mtoc" } }))
            }
            "shutdown" => Ok(Value::Null),
            "textDocument/diagnostic" => self.typed(params, Self::diagnostics),
            "textDocument/completion" => self.typed(params, Self::completion),
            "completionItem/resolve" => self.typed(params, Self::resolve_completion),
            "textDocument/definition" => self.typed(params, Self::definition),
            "textDocument/references" => self.typed(params, Self::references),
            "textDocument/hover" => self.typed(params, Self::hover),
            "textDocument/documentSymbol" => self.typed(params, Self::document_symbols),
            "workspace/symbol" => self.typed(params, Self::workspace_symbols),
            "textDocument/prepareRename" => self.typed(params, Self::prepare_rename),
            "textDocument/rename" => self.typed(params, Self::rename),
            "workspace/willRenameFiles" => self.typed(params, Self::will_rename_files),
            "textDocument/codeAction" => self.typed(params, Self::code_actions),
            "textDocument/willSaveWaitUntil" => self.typed(params, Self::will_save),
            "textDocument/foldingRange" => self.typed(params, Self::folding_ranges),
            "textDocument/selectionRange" => self.typed(params, Self::selection_ranges),
            "textDocument/documentLink" => self.typed(params, Self::document_links),
            "workspace/executeCommand" => self.typed(params, Self::execute_command),
            _ => Err(Error::UnknownMethod(method.into())),
        }
    }

    fn typed<P: DeserializeOwned, R: Serialize>(
        self,
        params: &str,
        answer: fn(Self, P) -> Result<R, Error>,
    ) -> Result<Value, Error> {
        let result = answer(self, serde_json::from_str(params).map_err(Error::InvalidParams)?)?;
        serde_json::to_value(result).map_err(Error::InvalidParams)
    }
}

/// No text is synchronized: the client's side puts its documents into the session.
pub fn capabilities() -> Value {
    let any_file = json!({ "scheme": "file", "pattern": { "glob": "**/*" } });
    json!({
        "positionEncoding": "utf-8",
        "completionProvider": {
            "triggerCharacters": ["(", "[", "#", "/", "^", "@"],
            "resolveProvider": true,
        },
        "definitionProvider": true,
        "referencesProvider": true,
        "hoverProvider": true,
        "renameProvider": { "prepareProvider": true },
        "documentSymbolProvider": true,
        "workspaceSymbolProvider": true,
        "codeActionProvider": true,
        "foldingRangeProvider": true,
        "selectionRangeProvider": true,
        "documentLinkProvider": {},
        "executeCommandProvider": { "commands": [RUN] },
        "workspace": { "fileOperations": { "willRename": { "filters": [any_file] } } },
    })
}
