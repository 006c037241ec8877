//! A socket and two bodies that start and stop their connection's clock.

use std::io;
use std::pin::Pin;
use std::task::{Context, Poll};
use std::time::Instant;

use axum::body::{Body, Bytes, HttpBody};
use hyper::body::{Frame, Incoming, SizeHint};
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::net::TcpStream;

use super::clock::{Awaited, Clock};

/// Runs the clock from when the client stops taking bytes until it has taken them all.
pub(super) struct TimedSocket {
    pub(super) socket: TcpStream,
    pub(super) clock: Clock,
}

impl AsyncRead for TimedSocket {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        Pin::new(&mut self.socket).poll_read(context, buffer)
    }
}

impl AsyncWrite for TimedSocket {
    fn poll_write(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        let written = Pin::new(&mut self.socket).poll_write(context, bytes);
        match written {
            Poll::Pending => self.clock.start(Awaited::Reader, Instant::now()),
            Poll::Ready(Ok(length)) => self.clock.credit(Awaited::Reader, length, Instant::now()),
            Poll::Ready(Err(_)) => {}
        }
        written
    }

    /// hyper flushes only when it has written all that it holds.
    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        self.clock.stop(Awaited::Reader, Instant::now());
        Pin::new(&mut self.socket).poll_flush(context)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.socket).poll_shutdown(context)
    }
}

/// Runs the clock while a route waits for the rest of a request.
pub(super) struct RequestBody {
    pub(super) body: Incoming,
    pub(super) clock: Clock,
}

impl HttpBody for RequestBody {
    type Data = Bytes;
    type Error = hyper::Error;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>, Self::Error>>> {
        let polled = Pin::new(&mut self.body).poll_frame(context);
        let now = Instant::now();
        match &polled {
            Poll::Pending => self.clock.start(Awaited::Body, now),
            Poll::Ready(Some(Ok(frame))) => {
                let length = frame.data_ref().map_or(0, Bytes::len);
                self.clock.credit(Awaited::Body, length, now);
            }
            Poll::Ready(None | Some(Err(_))) => self.clock.stop(Awaited::Body, now),
        }
        polled
    }

    fn size_hint(&self) -> SizeHint {
        self.body.size_hint()
    }
}

impl Drop for RequestBody {
    fn drop(&mut self) {
        self.clock.stop(Awaited::Body, Instant::now());
    }
}

/// Starts the wait for the next request once the reply has ended, which is when hyper drops it.
pub(super) struct ReplyBody {
    pub(super) body: Body,
    pub(super) clock: Clock,
}

impl HttpBody for ReplyBody {
    type Data = Bytes;
    type Error = axum::Error;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>, Self::Error>>> {
        Pin::new(&mut self.body).poll_frame(context)
    }

    fn is_end_stream(&self) -> bool {
        self.body.is_end_stream()
    }

    fn size_hint(&self) -> SizeHint {
        self.body.size_hint()
    }
}

impl Drop for ReplyBody {
    fn drop(&mut self) {
        self.clock.start(Awaited::Headers, Instant::now());
    }
}
