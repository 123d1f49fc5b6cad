//! The only code that touches the network.

use std::io::{self, Cursor, Read};
use std::sync::Arc;
use std::time::Duration;

use ureq::Proxy;
use ureq::http::Uri;
use ureq::tls::TlsConfig;
use zip::ZipArchive;

use crate::{CorporaError, Original, sha256_hex};

/// What an archive's headers and a server's error page may add to the original's size.
const SLACK: u64 = 64 << 10;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Patience {
    pub(crate) silence: Duration,
    pub(crate) total: Duration,
}

impl Patience {
    /// Half an hour is enough for the largest original, even unzipped, on a line of 6 kB/s.
    pub(crate) const USUAL: Patience =
        Patience { silence: Duration::from_secs(30), total: Duration::from_secs(1800) };
}

/// A mirror holds each file under the last part of its published address.
pub(crate) fn address(original: &Original, mirror: Option<&str>) -> String {
    match (mirror, original.url.rsplit_once('/')) {
        (Some(base), Some((_, file))) => format!("{}/{file}", base.trim().trim_end_matches('/')),
        _ => original.url.to_owned(),
    }
}

/// The original's bytes, checked against its hash.
pub(crate) fn get(
    url: &str,
    original: &Original,
    patience: Patience,
) -> Result<Vec<u8>, CorporaError> {
    let limit = original.bytes + SLACK;
    receive(url, limit, patience)
        .and_then(|body| if url.ends_with(".zip") { unzip(&body, original) } else { Ok(body) })
        .and_then(|bytes| check(bytes, original))
        .map_err(|reason| CorporaError::Download { url: without_login(url), reason })
}

fn receive(url: &str, limit: u64, patience: Patience) -> Result<Vec<u8>, String> {
    if !url.starts_with("https://") && !url.starts_with("http://") {
        return Err("EXPERIMENTS_MIRROR must start with http:// or https://".to_owned());
    }
    #[allow(deprecated, reason = "no post-quantum ciphers, but public files checked by hash")]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let agent = ureq::Agent::config_builder()
        .tls_config(TlsConfig::builder().unversioned_rustls_crypto_provider(provider).build())
        .proxy(Proxy::try_from_env().filter(|_| !is_local(url)))
        .user_agent(concat!("experiments/", env!("CARGO_PKG_VERSION")))
        .timeout_resolve(Some(patience.silence))
        .timeout_connect(Some(patience.silence))
        .timeout_per_read(Some(patience.silence))
        .timeout_global(Some(patience.total))
        .build()
        .new_agent();
    let mut response = agent.get(url).call().map_err(explain)?;
    response.body_mut().with_config().limit(limit).read_to_vec().map_err(explain)
}

/// A proxy would take a mirror on this machine for one on its own.
fn is_local(url: &str) -> bool {
    url.parse::<Uri>()
        .is_ok_and(|url| matches!(url.host(), Some("localhost" | "127.0.0.1" | "[::1]")))
}

fn explain(error: ureq::Error) -> String {
    match error {
        ureq::Error::StatusCode(code) => format!("the server answered with status {code}"),
        ureq::Error::Timeout(_) => "timed out waiting for the server".to_owned(),
        ureq::Error::BodyExceedsLimit(_) => "the server sent more than the file holds".to_owned(),
        ureq::Error::Io(cause) if cause.kind() == io::ErrorKind::UnexpectedEof => {
            "the connection closed before the end of the file".to_owned()
        }
        ureq::Error::Io(cause) => cause.to_string(),
        other => other.to_string(),
    }
}

fn unzip(archive: &[u8], original: &Original) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let mut unpack = || -> io::Result<()> {
        let mut archive = ZipArchive::new(Cursor::new(archive))?;
        for index in 0..archive.len() {
            let entry = archive.by_index(index)?;
            // Chosen by size, as the hash decides and an archive may keep it under any path.
            if entry.size() == original.bytes {
                return entry.take(original.bytes).read_to_end(&mut bytes).map(drop);
            }
        }
        Err(io::Error::other(format!("it holds no file of {} bytes", original.bytes)))
    };
    unpack().map_err(|error| format!("the archive cannot be unpacked: {error}"))?;
    Ok(bytes)
}

fn check(bytes: Vec<u8>, original: &Original) -> Result<Vec<u8>, String> {
    if original.is(&bytes) {
        Ok(bytes)
    } else if bytes.len() as u64 == original.bytes {
        Err(format!("its SHA-256 is {}, not {}", sha256_hex(&bytes), original.sha256))
    } else {
        Err(format!("it has {} bytes, not {}", bytes.len(), original.bytes))
    }
}

/// A mirror's address may hold a password, and messages end up in logs.
fn without_login(url: &str) -> String {
    let Some((scheme, rest)) = url.split_once("://") else { return url.to_owned() };
    let authority = rest.split('/').next().unwrap_or_default();
    format!("{scheme}://{}", &rest[authority.rfind('@').map_or(0, |at| at + 1)..])
}
