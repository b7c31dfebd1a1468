use std::io::{ErrorKind, IsTerminal};
use std::net::{Ipv4Addr, TcpListener};

use anyhow::{Result, anyhow};
use clap::Args;

use crate::{server, terminal};

/// Open the web page, which only this computer can reach
#[derive(Args)]
#[command(after_help = "\
Example:
  stripfit serve --port 0 --no-open")]
pub(crate) struct Serve {
    /// The port on 127.0.0.1; 0 picks a free one
    #[arg(long, value_name = "N", default_value_t = 8136)]
    port: u16,
    /// Only print the address, and start no browser
    #[arg(long)]
    no_open: bool,
}

impl Serve {
    pub fn run(self) -> Result<()> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, self.port)).map_err(|error| {
            let reason = match error.kind() {
                ErrorKind::AddrInUse => "is in use, perhaps by another stripfit".into(),
                _ => format!("cannot be opened: {error}"),
            };
            anyhow!("port {} {reason}; choose another with --port, or let --port 0 pick a free one", self.port)
        })?;
        let address = format!("http://{}/", listener.local_addr()?);
        terminal::print(format_args!("{address}\n"))?;
        if std::io::stdout().is_terminal() {
            terminal::tell("stripfit", "the page is at this address until you press Ctrl-C");
            if !self.no_open && open::that_detached(&address).is_err() {
                terminal::tell("stripfit", "no browser could be started; open the address in one");
            }
        }
        Ok(server::run(listener)?)
    }
}
