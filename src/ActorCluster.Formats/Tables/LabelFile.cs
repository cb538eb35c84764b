namespace ActorCluster.Formats;

/// <summary>The table of <c>--labels</c>: a column, one of its levels or none, and the name to print.</summary>
public static class LabelFile
{
    /// <exception cref="InputException">A row is incomplete, or would make two levels look like one.</exception>
    public static PrintedNames Read(string path)
    {
        var table = TextTable.Read(path, "label");
        int column = table.Require("column"), level = table.Require("level"), label = table.Require("label");
        Dictionary<(string, string?), int> named = [];
        Dictionary<(string, string), int> printed = [];
        List<PrintedName> names = [];
        foreach (var row in table.Rows)
        {
            var name = new PrintedName(row[column], row[level].Length == 0 ? null : row[level], row[label]);
            var key = PrintedNames.KeyOf(name);
            if (name.Column.Length == 0 || name.Label.Length == 0)
            {
                throw new InputException($"{path}, line {row.Line}: the row lacks its column or its label. Give both.");
            }

            if (!named.TryAdd(key, row.Line))
            {
                throw new InputException($"{path}: lines {named[key]} and {row.Line} name the same thing. Keep one.");
            }

            if (name.Level is not null && !printed.TryAdd((key.Column, name.Label), row.Line))
            {
                throw new InputException(
                    $"{path}: lines {printed[(key.Column, name.Label)]} and {row.Line} give two levels the same label, but the "
                    + "model keeps them apart. Give each its own.");
            }

            names.Add(name);
        }

        return new PrintedNames(names);
    }
}
