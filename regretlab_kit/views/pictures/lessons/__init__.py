"""The animations that the lessons use, one idea a file. They share boards, chart, grid and labels."""
