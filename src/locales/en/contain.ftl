internal-error = polyc has failed, and that is not your fault
internal-error-report = please report this to polyc's maintainers, with the program and this message
internal-error-cause = polyc { $version } stopped at: { $cause }
