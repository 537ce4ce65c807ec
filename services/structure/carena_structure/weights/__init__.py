"""What it all weighs, and what is bought for it."""
