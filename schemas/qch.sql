-- A compressed help file (.qch). Qt inserts by position, so the order of columns is part of the format.
CREATE TABLE NamespaceTable (Id INTEGER PRIMARY KEY, Name TEXT);
CREATE TABLE FolderTable (Id INTEGER PRIMARY KEY, Name TEXT, NamespaceID INTEGER);
CREATE TABLE MetaDataTable (Name TEXT, Value BLOB);

-- Attributes, and the custom filters made of them.
CREATE TABLE FilterAttributeTable (Id INTEGER PRIMARY KEY, Name TEXT);
CREATE TABLE FilterNameTable (Id INTEGER PRIMARY KEY, Name TEXT);
CREATE TABLE FilterTable (NameId INTEGER, FilterAttributeId INTEGER);

-- Files. Data is the unpacked length in 4 bytes, then a zlib stream. Row 1 is an empty placeholder.
CREATE TABLE FileNameTable (FolderId INTEGER, Name TEXT, FileId INTEGER, Title TEXT);
CREATE TABLE FileDataTable (Id INTEGER PRIMARY KEY, Data BLOB);

-- Keywords.
CREATE TABLE IndexTable (Id INTEGER PRIMARY KEY, Name TEXT, Identifier TEXT, NamespaceId INTEGER, FileId INTEGER, Anchor TEXT);

-- One row for each filter section: its tree in preorder, as (depth, ref, title).
CREATE TABLE ContentsTable (Id INTEGER PRIMARY KEY, NamespaceId INTEGER, Data BLOB);

-- The attributes of each section, and of each item in it.
CREATE TABLE FileAttributeSetTable (Id INTEGER, FilterAttributeId INTEGER);
CREATE TABLE FileFilterTable (FilterAttributeId INTEGER, FileId INTEGER);
CREATE TABLE IndexFilterTable (FilterAttributeId INTEGER, IndexId INTEGER);
CREATE TABLE ContentsFilterTable (FilterAttributeId INTEGER, ContentsId INTEGER);
