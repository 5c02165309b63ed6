"""From a solver's steps to the page: pictures/ draws, player/ plays, and widgets/ joins them."""
