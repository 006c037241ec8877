//! Why the server will not answer a request. A program with an error is no such reason: its
//! messages are the answer.

use axum::Json;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use polyc::Report;
use polyc_messages::message;

/// What a route gives: a reply in JSON, or a refusal in plain text, which the page shows as it is.
pub(super) type Answer<Reply> = Result<Json<Reply>, Refusal>;

#[derive(Debug)]
pub(super) enum Refusal {
    /// The request comes from another web site.
    Foreign,
    /// Too many requests are in progress.
    Busy,
    /// polyc itself has failed.
    Failed,
    DamagedWorld,
    WrongNumberOfPrograms,
    /// A file that the user has opened cannot be read.
    BadFile(Report),
}

impl Refusal {
    fn status(&self) -> StatusCode {
        match self {
            Self::Foreign => StatusCode::FORBIDDEN,
            Self::Busy => StatusCode::SERVICE_UNAVAILABLE,
            Self::Failed => StatusCode::INTERNAL_SERVER_ERROR,
            Self::DamagedWorld | Self::WrongNumberOfPrograms | Self::BadFile(_) => {
                StatusCode::UNPROCESSABLE_ENTITY
            }
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Foreign => message!("serve-foreign-request").to_string(),
            Self::Busy => message!("serve-busy").to_string(),
            Self::Failed => message!("serve-failed").to_string(),
            Self::DamagedWorld => message!("serve-damaged-world").to_string(),
            Self::WrongNumberOfPrograms => message!("serve-two-to-four-programs").to_string(),
            Self::BadFile(report) => report.to_string(),
        }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        (self.status(), self.text()).into_response()
    }
}
