//! The only code that touches the network.

use std::io;
use std::sync::Arc;
use std::time::Duration;

use base64::prelude::{BASE64_STANDARD, Engine};
use ureq::config::Config;
use ureq::http::{Response, Uri, header};
use ureq::tls::TlsConfig;
use ureq::unversioned::resolver::DefaultResolver;
use ureq::unversioned::transport::{Connector, DefaultConnector};
use ureq::{Agent, Body, Proxy};

use crate::forwarding::Forwarding;
use crate::proxy::{ProxySettings, is_web_proxy};

const MAX_REDIRECTS: usize = 10;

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

/// The body at `url`, of at most `limit` bytes.
///
/// Redirects are followed here and not by ureq, because each address has its own proxy.
pub(crate) fn receive(
    url: &str,
    limit: u64,
    patience: Patience,
    proxies: &ProxySettings,
) -> Result<Vec<u8>, String> {
    if !url.starts_with("https://") && !url.starts_with("http://") {
        return Err("EXPERIMENTS_MIRROR must start with http:// or https://".to_owned());
    }
    let mut url: Uri = url.parse().map_err(|error| format!("it is not an address: {error}"))?;
    for _ in 0..=MAX_REDIRECTS {
        let proxy = proxies.choose(&url)?;
        let route = proxy.as_ref().map(|(name, _)| format!(" (through the proxy in {name})"));
        let failure = |error| explain(error) + route.as_deref().unwrap_or_default();
        let mut response =
            request(&url, proxy.map(|(_, proxy)| proxy), patience).map_err(failure)?;
        if !response.status().is_redirection() {
            return response.body_mut().with_config().limit(limit).read_to_vec().map_err(failure);
        }
        let location = response.headers().get(header::LOCATION);
        url = (location.and_then(|location| resolve(&url, location.to_str().ok()?)))
            .ok_or("the server redirected to something that is not an address")?;
    }
    Err(format!("the server redirected more than {MAX_REDIRECTS} times"))
}

fn request(
    url: &Uri,
    proxy: Option<Proxy>,
    patience: Patience,
) -> Result<Response<Body>, ureq::Error> {
    match proxy {
        Some(proxy) if is_web_proxy(&proxy) && url.scheme_str() == Some("http") => {
            forward(url, &proxy, patience)
        }
        proxy => config(proxy, patience).new_agent().get(url).call(),
    }
}

fn forward(url: &Uri, proxy: &Proxy, patience: Patience) -> Result<Response<Body>, ureq::Error> {
    let authority = url.authority().map_or("", |authority| authority.as_str());
    let (login, host) = authority.rsplit_once('@').unwrap_or(("", authority));
    let connector = DefaultConnector::new().chain(Forwarding { origin: format!("http://{host}") });
    let agent = Agent::with_parts(config(None, patience), connector, DefaultResolver::default());

    let scheme = proxy.uri().scheme_str().unwrap_or("http");
    let path = url.path_and_query().map_or("/", |path| path.as_str());
    let at_proxy = format!("{scheme}://{}:{}{path}", proxy.host(), proxy.port());
    let mut request = agent.get(at_proxy).header(header::HOST, host);
    let basic = |login: &[u8]| format!("Basic {}", BASE64_STANDARD.encode(login));
    if let Some(user) = proxy.username() {
        let login = format!("{user}:{}", proxy.password().unwrap_or_default());
        request = request.header(header::PROXY_AUTHORIZATION, basic(login.as_bytes()));
    }
    if !login.is_empty() {
        let login: Vec<_> = percent_encoding::percent_decode_str(login).collect();
        request = request.header(header::AUTHORIZATION, basic(&login));
    }
    request.call()
}

fn config(proxy: Option<Proxy>, patience: Patience) -> Config {
    #[allow(deprecated, reason = "no post-quantum ciphers, but public files checked by hash")]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    Agent::config_builder()
        .tls_config(TlsConfig::builder().unversioned_rustls_crypto_provider(provider).build())
        .proxy(proxy)
        .max_redirects(0)
        .user_agent(concat!("experiments/", env!("CARGO_PKG_VERSION")))
        .timeout_resolve(Some(patience.silence))
        .timeout_connect(Some(patience.silence))
        .timeout_per_read(Some(patience.silence))
        .timeout_global(Some(patience.total))
        .build()
}

/// The address that `location` means in an answer from `base`. A login stays with its own server.
fn resolve(base: &Uri, location: &str) -> Option<Uri> {
    let (scheme, authority) = (base.scheme_str()?, base.authority()?);
    let (folder, _) = base.path().rsplit_once('/')?;
    let has_scheme = location.split(['/', '?']).next()?.ends_with(':');
    let address = match location.as_bytes() {
        _ if has_scheme => location.to_owned(),
        [b'/', b'/', ..] => format!("{scheme}:{location}"),
        [b'/', ..] => format!("{scheme}://{authority}{location}"),
        [b'?', ..] => format!("{scheme}://{authority}{}{location}", base.path()),
        _ => format!("{scheme}://{authority}{folder}/{location}"),
    };
    address.parse().ok().filter(|url: &Uri| matches!(url.scheme_str(), Some("http" | "https")))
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

#[test]
fn a_redirect_may_be_relative() {
    let base = "http://me:pw@a.test/files/poem.txt".parse().unwrap();
    for (location, address) in [
        ("https://b.test/x", "https://b.test/x"),
        ("//b.test/x", "http://b.test/x"),
        ("/x?from=http://c.test", "http://me:pw@a.test/x?from=http://c.test"),
        ("?raw=1", "http://me:pw@a.test/files/poem.txt?raw=1"),
        ("new/x", "http://me:pw@a.test/files/new/x"),
    ] {
        assert_eq!(resolve(&base, location).unwrap().to_string(), address);
    }
    assert_eq!(resolve(&base, "ftp://b.test/x"), None);
}
