let page = Web.fetch "index"
