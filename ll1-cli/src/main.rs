fn main() -> std::process::ExitCode {
    ll1_cli::main()
}
