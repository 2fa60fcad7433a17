let price = 3
