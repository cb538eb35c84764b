namespace ActorCluster.Statistics.Tests;

public sealed class RowFilterTests
{
    private static readonly DataFrame Data = Samples.Frame(
    [
        DataColumn.FromText("mean fd", ["0.1", "0.2", "0.30", "NA", "-999.0"], ["-999"]),
        DataColumn.FromText("site", ["A", "B", "Rome, and Milan", "B", ""]),
    ]);

    [Theory]
    [InlineData("mean fd<0.2", 0)]
    [InlineData(" `mean fd` <= 0.2 ", 0, 1)]
    [InlineData("mean fd>-1e4", 0, 1, 2)]
    [InlineData("mean fd==0.3", 2)]
    [InlineData("mean fd!=0.3", 0, 1)]
    [InlineData("site=A, B", 0, 1, 3)]
    [InlineData("site!=A,B", 2)]
    [InlineData("site == 'Rome, and Milan'", 2)]
    [InlineData("site=B & mean fd>=0.2", 1)]
    [InlineData("site=\"B\"&&mean fd>=0.2", 1)]
    [InlineData("mean fd>0.1 and site=B", 1)]
    public void Conditions_choose_rows_and_never_a_missing_value(string condition, params int[] rows) =>
        Assert.Equal(rows, RowFilter.Rows(Data, [condition]));

    [Theory]
    [InlineData("site", "cannot be read")]
    [InlineData("site=", "cannot be read")]
    [InlineData("site=A | site=B", "cannot be read")]
    [InlineData("site=A or site=B", "cannot be read")]
    [InlineData("0.1<mean fd<0.3", "cannot be read")]
    [InlineData("mean fd<0,2", "Give a number")]
    [InlineData("site<3", "must hold numbers")]
    [InlineData("site!=a", "nearest is 'A'")]
    [InlineData("meanfd<1", "nearest is 'mean fd'")]
    [InlineData("mean fd>5", "No row")]
    public void A_condition_that_could_be_misread_is_refused(string condition, string said) =>
        Assert.Contains(said, Assert.Throws<ModelException>(() => RowFilter.Rows(Data, [condition])).Message);

    [Fact]
    public void SharedConditionsMayListAValueThatASiteLacks()
    {
        List<string> lacking = [];

        var men = Samples.Frame("sex: M M");
        Assert.Equal([0, 1], RowFilter.Rows(men, ["sex!=f"], (_, value) => value.ToUpperInvariant(), lacking.Add));
        Assert.Contains("never 'F'", Assert.Single(lacking));
    }

    [Fact]
    public void ConditionsThatMeanTheSameHaveOneNormalForm()
    {
        Assert.Equal("motion<0.2 & site=A,B", RowFilter.Normalize(["site == B, A", "motion < .20"]));
        Assert.NotEqual(RowFilter.Normalize(["site=A,B"]), RowFilter.Normalize(["site='A,B'"]));
    }
}
