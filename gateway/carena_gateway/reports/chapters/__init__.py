"""What each kind of run puts in its booklet."""
