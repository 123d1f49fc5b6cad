//! Asking a web proxy for an `http://` address.
//!
//! ureq would ask the proxy for a tunnel, which most proxies allow only to the port of HTTPS. Like
//! curl, we send the request to the proxy itself, with the whole address in its first line. ureq
//! cannot write that line, so the request is addressed to the proxy and changed on its way out.

use ureq::unversioned::transport::{Buffers, ConnectionDetails, Connector, NextTimeout, Transport};

/// The start of the first line, after which the path follows.
const METHOD: &[u8] = b"GET ";

/// Puts `origin`, such as `http://mirror:8000`, before the path of a connection's first request.
#[derive(Debug)]
pub(crate) struct Forwarding {
    pub(crate) origin: String,
}

#[derive(Debug)]
pub(crate) struct Connection<T> {
    inner: T,
    /// Empty once it is sent.
    origin: String,
}

impl<T: Transport> Connector<T> for Forwarding {
    type Out = Connection<T>;

    fn connect(
        &self,
        _: &ConnectionDetails,
        chained: Option<T>,
    ) -> Result<Option<Self::Out>, ureq::Error> {
        Ok(chained.map(|inner| Connection { inner, origin: self.origin.clone() }))
    }
}

impl<T: Transport> Transport for Connection<T> {
    fn transmit_output(&mut self, amount: usize, timeout: NextTimeout) -> Result<(), ureq::Error> {
        let output = self.inner.buffers().output();
        let Some(rest) = output[..amount].strip_prefix(METHOD) else {
            return self.inner.transmit_output(amount, timeout);
        };
        let request = [METHOD, std::mem::take(&mut self.origin).as_bytes(), rest].concat();
        let room = output.get_mut(..request.len());
        room.ok_or_else(|| ureq::Error::BadUri("it is too long".into()))?.copy_from_slice(&request);
        self.inner.transmit_output(request.len(), timeout)
    }

    fn buffers(&mut self) -> &mut dyn Buffers {
        self.inner.buffers()
    }

    fn await_input(&mut self, timeout: NextTimeout) -> Result<bool, ureq::Error> {
        self.inner.await_input(timeout)
    }

    fn is_open(&mut self) -> bool {
        self.inner.is_open()
    }

    fn is_tls(&self) -> bool {
        self.inner.is_tls()
    }
}
