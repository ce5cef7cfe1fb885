-- Products by client
-- Every verified product with its owner.
SELECT coalesce(e.legalentityname, concat_ws(' ', e.firstname, e.lastname)) AS client,
       p.family, p.type, p.lifecyclestatus
FROM product p
JOIN relatedparties r ON r.targetid = p.productid AND r.type = 'Product'
JOIN entitydata e ON e.id = r.sourceid
ORDER BY 1, 2, 3
