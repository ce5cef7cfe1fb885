-- NOT RUN: see README.md beside this file. PostgreSQL's image gives it to psql once, on an empty volume.
\getenv anteroom_password ANTEROOM_DATABASE_PASSWORD
\getenv temporal_password TEMPORAL_DATABASE_PASSWORD

-- Anteroom makes a role of its own for reports.
create role anteroom login createrole password :'anteroom_password';
create database anteroom owner anteroom;

create role temporal login password :'temporal_password';
create database temporal owner temporal;
create database temporal_visibility owner temporal;

revoke all on database anteroom, temporal, temporal_visibility from public;
