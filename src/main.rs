fn main() -> std::process::ExitCode {
    mtoc::cli::main()
}
