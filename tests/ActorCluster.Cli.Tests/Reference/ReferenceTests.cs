namespace ActorCluster.Cli.Tests;

/// <summary>Three files are generated from the tool's own options and tables.</summary>
public sealed class ReferenceTests
{
    private const string Remedy = "COSTINT_REWRITE=1 dotnet test tests/ActorCluster.Cli.Tests --filter ReferenceTests";

    [Fact]
    public void The_page_of_options_is_current() => AssertCurrent("docs/reference/options.md", OptionsPage.Text());

    [Fact]
    public void The_page_of_tables_is_current() => AssertCurrent("docs/reference/tables.md", TablesPage.Text());

    [Fact]
    public void Pythons_keywords_are_current() => AssertCurrent("src/python/costint/_options.py", PythonKeywords.Text());

    private static void AssertCurrent(string file, string generated)
    {
        string path = Repository.PathOf(file);
        if (Environment.GetEnvironmentVariable("COSTINT_REWRITE") == "1")
        {
            File.WriteAllText(path, generated);
        }

        Assert.True(File.ReadAllText(path) == generated, $"{file} is out of date. Write it again with: {Remedy}");
    }
}
