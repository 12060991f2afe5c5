use logos::Logos;

use super::lexer::Token;

include!(concat!(env!("OUT_DIR"), "/generated.rs"));

impl<'a> ParserCallbacks<'a> for Parser<'a> {
    type Diagnostic = (Span, String);
    type Context = ();

    fn create_tokens(
        _: &mut (),
        source: &'a str,
        errors: &mut Vec<Self::Diagnostic>,
    ) -> (Vec<Token>, Vec<Span>) {
        let mut tokens = Vec::new();
        let mut spans = Vec::new();
        for (token, span) in Token::lexer(source.as_bytes()).spanned() {
            tokens.push(token.unwrap_or_else(|()| {
                errors.push((span.clone(), "invalid token".to_owned()));
                Token::Error
            }));
            spans.push(span);
        }
        (tokens, spans)
    }

    fn create_diagnostic(&self, span: Span, message: String) -> Self::Diagnostic {
        (span, message)
    }
}
