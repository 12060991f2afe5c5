//! Hands each request about a document to its feature.

use crate::features::{Context, colours, completion, definition, folding, outline, selection};
use crate::outbox::{Answer, refusal};
use crate::workspace::Workspace;
use gen_lsp_types::{self as lsp, LspRequestMethod as Method};
use lsp_server::ErrorCode;
use serde_json::{Value, from_value, json};

pub fn answer(workspace: &Workspace, method: Method, params: Value) -> Answer {
    let asked = Asked { workspace, params };
    match method {
        Method::TextDocumentCompletion => asked.by::<lsp::CompletionRequest>(|context, params| {
            let position = params.text_document_position_params.position;
            Some(completion::items(context, position)?.into())
        }),
        Method::TextDocumentDefinition => asked.by::<lsp::DefinitionRequest>(|context, params| {
            let position = params.text_document_position_params.position;
            Some(lsp::Definition::from(definition::locations(context, position)?).into())
        }),
        Method::TextDocumentDocumentSymbol => {
            asked.by::<lsp::DocumentSymbolRequest>(|context, _| Some(outline::outline(context)))
        }
        Method::TextDocumentFoldingRange => {
            asked.by::<lsp::FoldingRangeRequest>(|context, _| Some(folding::ranges(context)))
        }
        Method::TextDocumentSelectionRange => {
            asked.by::<lsp::SelectionRangeRequest>(|context, params| {
                Some(params.positions.iter().map(|&at| selection::around(context, at)).collect())
            })
        }
        Method::TextDocumentSemanticTokensFull => {
            asked.by::<lsp::SemanticTokensRequest>(|context, _| {
                Some(colours::tokens(context, 0..context.text.as_str().len()))
            })
        }
        Method::TextDocumentSemanticTokensRange => {
            asked.by::<lsp::SemanticTokensRangeRequest>(|context, params| {
                Some(colours::tokens(context, context.text.span(params.range)))
            })
        }
        _ => Err(refusal(ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
    }
}

/// A request about one document.
struct Asked<'w, 'a> {
    workspace: &'w Workspace<'a>,
    params: Value,
}

impl Asked<'_, '_> {
    fn by<R: lsp::Request>(self, work: fn(&Context, R::Params) -> R::Result) -> Answer {
        let invalid = |error| refusal(ErrorCode::InvalidParams, error);
        let uri = self.params["textDocument"]["uri"].clone();
        let params = from_value(self.params).map_err(invalid)?;
        let uri = from_value(uri).map_err(invalid)?;
        Ok(json!(self.workspace.context(&uri)?.map(|context| work(&context, params))))
    }
}
