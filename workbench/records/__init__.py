"""What a test leaves behind: JUnit XML, the printable report, and waveforms."""
