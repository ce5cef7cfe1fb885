kind: accessLayer
name: Global
type: Geographic
description: The geographic layer of a record that names none.
---
kind: accessLayer
name: Enterprise
type: BusinessRelated
description: The business layer of a record that names none.
