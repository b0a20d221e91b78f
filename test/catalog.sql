-- Every object of the extension and every member of its operator families, described without OIDs.
WITH members AS (
  SELECT classid, objid FROM pg_depend JOIN pg_extension e ON e.oid = refobjid WHERE extname = 'frechet' AND deptype = 'e'
  UNION ALL SELECT a.tableoid, a.oid FROM pg_amop a JOIN pg_opfamily f ON f.oid = amopfamily WHERE opfname ~ 'frechet'
  UNION ALL SELECT a.tableoid, a.oid FROM pg_amproc a JOIN pg_opfamily f ON f.oid = amprocfamily WHERE opfname ~ 'frechet'
)
SELECT pg_describe_object(classid, objid, 0), obj_description(objid, classid::regclass::name),
       (SELECT pg_get_functiondef(oid) FROM pg_proc WHERE (tableoid, oid) = (classid, objid) AND prokind <> 'a'),
       (SELECT a FROM pg_aggregate p, LATERAL (SELECT aggtransfn, aggfinalfn, aggtranstype::regtype) a WHERE aggfnoid = objid),
       (SELECT (typinput, typoutput, typreceive, typsend, typmodin, typmodout, typanalyze, typalign, typstorage)
        FROM pg_type WHERE (tableoid, oid) = (classid, objid)),
       (SELECT (oprcode, oprcom::regoperator, oprnegate::regoperator, oprrest, oprjoin, oprcanhash, oprcanmerge)
        FROM pg_operator WHERE (tableoid, oid) = (classid, objid)),
       (SELECT (castfunc::regprocedure, castcontext) FROM pg_cast WHERE (tableoid, oid) = (classid, objid))
FROM members ORDER BY 1;
