-- A help collection (.qhc). Qt inserts by position, so the order of columns is part of the format.
-- Running this on an older collection adds the tables that it lacks.

-- The record. FilePath is relative to the collection.
CREATE TABLE IF NOT EXISTS NamespaceTable (Id INTEGER PRIMARY KEY, Name TEXT, FilePath TEXT);
CREATE TABLE IF NOT EXISTS FolderTable (Id INTEGER PRIMARY KEY, NamespaceId INTEGER, Name TEXT);
CREATE TABLE IF NOT EXISTS FilterAttributeTable (Id INTEGER PRIMARY KEY, Name TEXT);
CREATE TABLE IF NOT EXISTS FilterNameTable (Id INTEGER PRIMARY KEY, Name TEXT);
CREATE TABLE IF NOT EXISTS FilterTable (NameId INTEGER, FilterAttributeId INTEGER);
CREATE TABLE IF NOT EXISTS SettingsTable (Key TEXT PRIMARY KEY, Value BLOB);

-- Component filters.
CREATE TABLE IF NOT EXISTS Filter (FilterId INTEGER PRIMARY KEY, Name TEXT);
CREATE TABLE IF NOT EXISTS ComponentFilter (ComponentName TEXT, FilterId INTEGER);
CREATE TABLE IF NOT EXISTS VersionFilter (Version TEXT, FilterId INTEGER);

-- Copies of each manual's names, keywords and contents. Qt answers from these alone.
CREATE TABLE IF NOT EXISTS FileNameTable (FolderId INTEGER, Name TEXT, FileId INTEGER PRIMARY KEY, Title TEXT);
CREATE TABLE IF NOT EXISTS IndexTable (Id INTEGER PRIMARY KEY, Name TEXT, Identifier TEXT, NamespaceId INTEGER, FileId INTEGER, Anchor TEXT);
CREATE TABLE IF NOT EXISTS ContentsTable (Id INTEGER PRIMARY KEY, NamespaceId INTEGER, Data BLOB);
CREATE TABLE IF NOT EXISTS FileFilterTable (FilterAttributeId INTEGER, FileId INTEGER);
CREATE TABLE IF NOT EXISTS IndexFilterTable (FilterAttributeId INTEGER, IndexId INTEGER);
CREATE TABLE IF NOT EXISTS ContentsFilterTable (FilterAttributeId INTEGER, ContentsId INTEGER);
CREATE TABLE IF NOT EXISTS FileAttributeSetTable (NamespaceId INTEGER, FilterAttributeSetId INTEGER, FilterAttributeId INTEGER);
-- Stands in for the three filter tables above when every item of a manual has the same attributes.
CREATE TABLE IF NOT EXISTS OptimizedFilterTable (NamespaceId INTEGER, FilterAttributeId INTEGER);
-- The size and time of each manual when it was copied.
CREATE TABLE IF NOT EXISTS TimeStampTable (NamespaceId INTEGER, FolderId INTEGER, FilePath TEXT, Size INTEGER, TimeStamp TEXT);
CREATE TABLE IF NOT EXISTS VersionTable (NamespaceId INTEGER, Version TEXT);
CREATE TABLE IF NOT EXISTS ComponentTable (ComponentId INTEGER PRIMARY KEY, Name TEXT);
CREATE TABLE IF NOT EXISTS ComponentMapping (ComponentId INTEGER, NamespaceId INTEGER);
