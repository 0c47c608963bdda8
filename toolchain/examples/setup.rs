//! Installs the tools without building the rest of the workspace.

fn main() -> anyhow::Result<()> {
    colorburst_toolchain::setup()?;
    println!("{}", colorburst_toolchain::doctor()?);
    Ok(())
}
