//! The life of a server, from `initialize` to `exit`, and when it parses.

use crate::capabilities::Client;
use crate::guard::guarded;
use crate::inbox::{Inbox, Incoming};
use crate::language::Reload;
use crate::outbox::{Answer, Outbox, refusal};
use crate::requests;
use crate::workspace::Workspace;
use gen_lsp_types::{self as lsp, LspNotificationMethod, LspRequestMethod, MessageType};
use lsp_server::{ErrorCode, Notification, Request};
use serde_json::{Value, from_value, json};
use std::io;
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

/// How long to wait for another edit: briefly after the first, and longer once a burst is on.
const AFTER_ONE_EDIT: Duration = Duration::from_micros(500);
const IN_A_BURST: Duration = Duration::from_millis(20);
/// How often the grammar is looked at, and so also the longest that a burst holds diagnostics back.
const REFRESH: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Starting,
    Serving,
    ShutDown,
}

pub struct Session<'a, 'o> {
    stage: Stage,
    workspace: Workspace<'a>,
    outbox: Outbox<'o>,
    /// The edits that have not been parsed, and when the first of them came.
    burst: Option<(usize, Instant)>,
}

impl<'a, 'o> Session<'a, 'o> {
    pub fn new(workspace: Workspace<'a>, outbox: Outbox<'o>) -> Self {
        Session { stage: Stage::Starting, workspace, outbox, burst: None }
    }

    /// Tells whether the editor asked for a shutdown before it left.
    pub fn run(mut self, mut inbox: Inbox) -> io::Result<bool> {
        loop {
            let patience = match self.burst {
                None => REFRESH,
                Some((1, _)) => AFTER_ONE_EDIT,
                Some((_, start)) if start.elapsed() < REFRESH => IN_A_BURST,
                Some(_) => Duration::ZERO,
            };
            match inbox.take(patience) {
                Ok(Incoming::Request(request)) => self.request(request)?,
                Ok(Incoming::Notification(sent)) if sent.method == "exit" => break,
                Ok(Incoming::Notification(sent)) => self.notification(sent)?,
                Ok(Incoming::Refused { id, code, reason }) => {
                    self.outbox.refuse(&id, &refusal(code, reason))?;
                }
                Err(RecvTimeoutError::Timeout) => self.refresh()?,
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
        Ok(self.stage == Stage::ShutDown)
    }

    fn request(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        self.refresh()?;
        let invalid = |reason| Err(refusal(ErrorCode::InvalidRequest, reason));
        let answer = match (self.stage, method.as_str().into()) {
            (Stage::Starting, LspRequestMethod::Initialize) => self.initialize(&params),
            (Stage::Starting, _) => {
                Err(refusal(ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            (Stage::Serving, LspRequestMethod::Initialize) => invalid("`initialize` comes once"),
            (Stage::Serving, LspRequestMethod::Shutdown) => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (Stage::Serving, method) => {
                guarded(|| requests::answer(&self.workspace, method, params))
                    .unwrap_or_else(|panic| Err(refusal(ErrorCode::InternalError, panic)))
            }
            (Stage::ShutDown, _) => invalid("the server has been shut down"),
        };
        self.outbox.answer(id, answer)
    }

    fn initialize(&mut self, params: &Value) -> Answer {
        if !params.is_object() {
            return Err(refusal(ErrorCode::InvalidParams, "`initialize` takes an object"));
        }
        (self.stage, self.workspace.client) =
            (Stage::Serving, Client::new(&params["capabilities"]));
        Ok(json!(self.workspace.client.offer()))
    }

    fn notification(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        let done = match method.as_str().into() {
            _ if self.stage != Stage::Serving => return Ok(()),
            LspNotificationMethod::TextDocumentDidOpen => self.workspace.open(params),
            LspNotificationMethod::TextDocumentDidChange => self.workspace.edit(params),
            LspNotificationMethod::TextDocumentDidClose => match from_value(params) {
                Ok(params) => return self.close(params),
                Err(error) => Err(error.into()),
            },
            _ => return Ok(()),
        };
        self.burst.get_or_insert((0, Instant::now())).0 += 1;
        // A notification has no answer, so a fault in it goes to the log.
        done.or_else(|why| self.outbox.log(MessageType::Warning, format!("{method}: {why}")))
    }

    fn close(&mut self, params: lsp::DidCloseTextDocumentParams) -> io::Result<()> {
        let uri = params.text_document.uri;
        if !self.workspace.close(&uri) {
            return Ok(());
        }
        self.publish(lsp::PublishDiagnosticsParams { uri, version: None, diagnostics: Vec::new() })
    }

    /// Brings the grammar, and then the editor's diagnostics, up to date.
    fn refresh(&mut self) -> io::Result<()> {
        self.burst = None;
        if self.stage != Stage::Serving {
            return Ok(());
        }
        match self.workspace.reload() {
            Reload::Changed if self.workspace.client.takes_refresh => {
                self.outbox.ask::<lsp::SemanticTokensRefreshRequest>(())?;
            }
            Reload::Changed | Reload::Unchanged => {}
            Reload::Broken { summary, details } => {
                self.outbox.log(MessageType::Error, details)?;
                self.outbox.show_error(summary)?;
            }
        }
        for uri in self.workspace.take_changed() {
            let (diagnostics, panics) = self.workspace.diagnose(&uri);
            self.publish(diagnostics)?;
            for panic in panics {
                self.outbox.log(MessageType::Error, format!("{uri}: {panic}"))?;
            }
        }
        Ok(())
    }

    fn publish(&mut self, params: lsp::PublishDiagnosticsParams) -> io::Result<()> {
        self.outbox.notify::<lsp::PublishDiagnosticsNotification>(params)
    }
}
