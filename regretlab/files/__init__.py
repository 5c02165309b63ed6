"""Reading tables from files, and writing problems, results and pictures to them."""
