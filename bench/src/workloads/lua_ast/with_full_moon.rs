use full_moon::ast::Ast;
use full_moon::{Error, LuaVersion};

pub fn parse(text: &str) -> Result<Ast, Vec<Error>> {
    full_moon::parse_fallible(text, LuaVersion::lua54()).into_result()
}

/// A final `return` counts; a lone `;` does not.
pub fn count_statements(ast: &Ast) -> usize {
    let block = ast.nodes();
    block.stmts().count() + usize::from(block.last_stmt().is_some())
}
