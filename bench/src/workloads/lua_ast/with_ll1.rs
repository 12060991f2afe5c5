use crate::lua_example::ast::{Block, Statement};
use crate::lua_example::lua;

pub fn parse(text: &str) -> Result<Block<'_>, ll1::Error> {
    lua::chunk(text.as_bytes())
}

pub fn count_statements(block: &Block) -> usize {
    block.iter().filter(|statement| !matches!(statement, Statement::Empty)).count()
}
