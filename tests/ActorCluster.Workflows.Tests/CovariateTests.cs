using ActorCluster.Statistics;

namespace ActorCluster.Workflows.Tests;

/// <summary>Covariates as people type them, through <c>compare</c> on a table.</summary>
public sealed class CovariateTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(",", ".")]
    [InlineData(".", ",")]
    [InlineData(" ", ",")]
    [InlineData("'", ".")]
    public void Grouped_thousands_are_the_same_numbers(string mark, string point)
    {
        static int Size(int row) => 900_000 + (37_001 * (row * row % 17));
        string Grouped(int row) => $"\"{$"{Size(row):N0}".Replace(",", mark)}{(row == 3 && point == "." ? ".0" : "")}\"";
        Assert.Equal(Compare("icv", row => $"{Size(row)}", "icv").Tests[0].F, Compare("icv", Grouped, "icv").Tests[0].F);
    }

    [Fact]
    public void A_mark_that_may_be_either_is_refused_only_where_the_model_uses_it()
    {
        static string Cell(int row) => $"\"1,{450 + (row % 4)}\"";
        Assert.Contains("may group thousands", Assert.Throws<ModelException>(() => Compare("icv", Cell, "icv")).Message);
        Assert.Equal(3, Compare("icv", Cell, "factor(icv)").Tests[0].Df1);
        Assert.Empty(Compare("icv", Cell, "age").Warnings);
    }

    [Theory]
    [InlineData("site", true)]
    [InlineData("Scanner_ID", true)]
    [InlineData("composite", false)]
    public void Numbered_groups_are_no_slope_in_silence(string column, bool isRefused)
    {
        var error = Record.Exception(() => Compare(column, row => $"{1 + (row % 10)}", column));

        Assert.Equal(isRefused, error is not null);
        Assert.Equal(isRefused, error?.Message.Contains($"factor({column})") == true);
    }

    [Fact]
    public void An_accent_is_one_level_and_a_name_may_have_any_case()
    {
        string[] levels = ["t\u00e9moin", "te\u0301moin", "patient"];
        var result = Compare("GROUP", row => levels[row % 3], "group", options => options with
        {
            Where = ["AGE>0"],
            References = new Dictionary<string, string> { ["Group"] = levels[1] },
        });
        Assert.Equal(("group", 1), (result.Tests[0].Term, result.Tests[0].Df1));
    }

    [Theory]
    [InlineData("group!=te\u0301moin", "")]
    [InlineData("age>0", "te\u0301moin")]
    public void A_filter_or_a_missing_code_finds_a_level_however_its_accent_is_written(string filter, string missing)
    {
        string[] levels = ["te\u0301moin", "patient", "parent"];
        var result = Compare("group", row => levels[row % 3], "group", options => options with
        {
            Where = [filter],
            Na = [missing],
        });
        Assert.Equal((1, 18), (result.Tests[0].Df1, result.Tests[0].Df2));
    }

    [Fact]
    public void Later_covariates_cannot_slip_by_an_index()
    {
        string people = folder.Write(
            "people.csv", ",hand\n" + string.Concat(Enumerable.Range(0, 30).Select(row => $"{row},{"lr"[row % 2]}\n")));
        Findings Joined(bool byOrder) =>
            Compare("network", row => $"stack_{row + 1}", "hand",
                options => options with { Participants = people, ByOrder = byOrder });
        Assert.Contains("--by-order", Assert.Throws<InputException>(() => Joined(byOrder: false)).Message);
        Assert.Equal(Compare("hand", row => $"{"lr"[row % 2]}", "hand").Tests[0].Effect, Joined(byOrder: true).Tests[0].Effect);
    }

    [Fact]
    public void A_later_table_with_a_row_for_each_session_joins_on_it()
    {
        static double Score(int row) => Math.Cos(3 * row);
        string Rows(Func<int, string> line) => string.Concat(Enumerable.Range(0, 30).Select(row => $"{line(row)}\n"));
        string table = folder.Write(
            "visits.csv", "subject,ses,own,y\n" + Rows(row => $"s{row / 2},0{1 + (row % 2)},{Score(row)},{Math.Sin(row * row)}"));
        string later = Rows(row => $"s{(29 - row) / 2},ses-{1 + ((29 - row) % 2)},{Score(29 - row)}");
        string people = folder.Write("people.csv", $"subject,session_id,score\n{later}{later.Split('\n')[0]}\n");
        double F(string term) => CompareWorkflow.Run(
            table, new() { Model = $"{term} + (1|subject)", Outcome = "y", Participants = people }, null, WorkflowContext.Silent)
            .Tests[0].F;

        Assert.Equal(F("own"), F("score"));
    }

    private Findings Compare(
        string column, Func<int, string> cell, string model, Func<ModelOptions, ModelOptions> change = null)
    {
        string table = folder.Write("table.csv",
            $"{column},age,y\n"
                + string.Concat(Enumerable.Range(0, 30).Select(row => $"{cell(row)},{20 + row},{Math.Sin(row * row)}\n")));
        var options = new ModelOptions { Model = model, Outcome = "y" };
        return CompareWorkflow.Run(table, change?.Invoke(options) ?? options, null, WorkflowContext.Silent);
    }
}
