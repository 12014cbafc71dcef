//! The `barnes` program.

fn main() -> std::process::ExitCode {
    barnes::main()
}
