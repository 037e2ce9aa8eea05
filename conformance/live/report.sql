-- Writes a value as JSON. Strings go as hex or as code points, so that no character needs escaping.
create procedure write_value (inout ses any, in x any)
{
  declare i integer;
  if (x is null) http ('null', ses);
  else if (isinteger (x)) http (concat ('{"int":"', cast (x as varchar), '"}'), ses);
  else if (isnumeric (x)) http (sprintf ('%.17g', cast (x as double precision)), ses);
  else if (__tag (x) = __tag of datetime)
    http (sprintf ('{"date":"%04d-%02d-%02dT%02d:%02d:%02d.%03dZ"}', year (x), month (x), dayofmonth (x),
      hour (x), minute (x), second (x), datediff ('millisecond', dateadd ('second', 0, cast (left (cast (x as varchar), 19) || 'Z' as datetime)), x)), ses);
  else if (isstring (x) or iswidestring (x) or __tag (x) = __tag of uname)
    {
      http (case when iswidestring (x) then '{"wide":[' else '{"narrow":[' end, ses);
      for (i := 0; i < length (x); i := i + 1)
        http (sprintf ('%s%d', case i when 0 then '' else ',' end, x[i]), ses);
      http (']}', ses);
    }
  else if (isvector (x) or isarray (x))
    {
      http ('[', ses);
      for (i := 0; i < length (x); i := i + 1)
        {
          if (i > 0) http (',', ses);
          write_value (ses, x[i]);
        }
      http (']', ses);
    }
  else http ('{"other":"object"}', ses);
};

create procedure report_value (inout ses any, inout x any)
{
  http ('{"value":', ses);
  write_value (ses, x);
  http ('}\n', ses);
};

create procedure report_error (inout ses any, in state varchar, in message varchar)
{
  http (sprintf ('{"error":{"sqlState":"%s","code":"%s"}}\n', state, regexp_match ('^[A-Z0-9]*', message)), ses);
};
