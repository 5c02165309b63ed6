"""The exercises of each lesson. A judge never calls the model answer, so each tests the other."""
