//! Reports which tools are present, and how to get the others.

use crate::tool::Installation;
use crate::Tool;
use anyhow::Result;
use std::fmt;
use std::path::PathBuf;
use std::process::Command;

/// What [`doctor`] found. It prints as a table.
#[derive(Clone, Debug)]
pub struct Diagnosis {
    pub cache_dir: PathBuf,
    pub findings: Vec<Finding>,
}

/// The state of one tool.
#[derive(Clone, Debug)]
pub struct Finding {
    pub name: String,
    /// The version, if the tool is there.
    pub found: Option<String>,
    /// How to install it.
    pub remedy: &'static str,
}

impl Diagnosis {
    /// Whether everything that `sim` and `build` need is there.
    pub fn is_healthy(&self) -> bool {
        self.findings.iter().all(|tool| tool.found.is_some())
    }
}

impl fmt::Display for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for tool in &self.findings {
            match &tool.found {
                Some(version) => writeln!(f, "{:14} {version}", tool.name)?,
                None => writeln!(f, "{:14} missing: {}", tool.name, tool.remedy)?,
            }
        }
        write!(f, "{:14} {}", "cache", self.cache_dir.display())
    }
}

/// A program that comes from the operating system.
pub(crate) struct SystemTool {
    program: &'static str,
    version_option: &'static str,
    pub remedy: &'static str,
}

pub(crate) const PYTHON: SystemTool = SystemTool {
    program: "python3",
    version_option: "--version",
    remedy:
        "install Python with venv (Debian, Ubuntu: `sudo apt-get install python3 python3-venv`)",
};

const SYSTEM_TOOLS: [SystemTool; 4] = [
    PYTHON,
    // Verilator's front end is a Perl script.
    SystemTool {
        program: "perl",
        version_option: "-eprint $^V",
        remedy: "install Perl (Debian, Ubuntu: `sudo apt-get install perl`)",
    },
    SystemTool {
        program: "make",
        version_option: "--version",
        remedy: "install GNU make (Debian, Ubuntu: `sudo apt-get install make`)",
    },
    SystemTool {
        program: "c++",
        version_option: "--version",
        remedy: "install a C++ compiler (Debian, Ubuntu: `sudo apt-get install g++`)",
    },
];

impl SystemTool {
    pub fn find(&self) -> Finding {
        let output = Command::new(self.program).arg(self.version_option).output();
        let found = output.ok().filter(|o| o.status.success()).map(|output| {
            let text = String::from_utf8_lossy(&output.stdout);
            text.lines().next().unwrap_or_default().to_owned()
        });
        Finding { name: self.program.to_owned(), found, remedy: self.remedy }
    }
}

/// Looks for every tool. It installs nothing.
pub fn doctor() -> Result<Diagnosis> {
    let installation = Installation::locate()?;
    let installed = installation.is_complete();
    let pinned = Tool::ALL.map(|tool| Finding {
        name: tool.to_string(),
        found: installed.then(|| tool.version().to_owned()),
        remedy: "run `colorburst setup` (it needs no root)",
    });
    let system = SYSTEM_TOOLS.iter().map(SystemTool::find);
    Ok(Diagnosis { cache_dir: installation.cache, findings: system.chain(pinned).collect() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_tool_is_listed_with_its_remedy() {
        let absent = SystemTool { program: "no-such-tool", ..PYTHON };
        let diagnosis = Diagnosis { cache_dir: "/cache".into(), findings: vec![absent.find()] };
        assert!(!diagnosis.is_healthy());
        assert!(diagnosis.to_string().contains("missing: install Python"));
    }

    #[test]
    fn every_system_tool_reports_a_version() {
        for tool in SYSTEM_TOOLS {
            let version = tool.find().found.expect(tool.remedy);
            assert!(version.contains(char::is_numeric), "{version}");
        }
    }
}
