//! Runs the peers that generate their parsers ahead of the compiler.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lalrpop::Configuration::new()
        .use_cargo_dir_conventions()
        .emit_rerun_directives(true)
        .process()?;
    lelwel::build("src/workloads/json_lossless/with_lelwel/json.llw");
    Ok(())
}
