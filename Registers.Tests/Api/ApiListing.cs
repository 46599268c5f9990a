using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PublicApiGenerator;

namespace Registers.Tests.Api;

/// <summary>An assembly's public API as C# declarations, and what one listing has lost from another.</summary>
internal static class ApiListing
{
    public static string Of(string assembly) =>
        Assembly.Load(assembly).GeneratePublicApi(new() { IncludeAssemblyAttributes = false }).ReplaceLineEndings("\n").TrimEnd() + "\n";

    /// <summary>The types, base types, members and accessors of <paramref name="released"/> that are gone or not the same.</summary>
    public static string[] Lost(string released, string current) => [.. Declarations(released).Except(Declarations(current))];

    private static IEnumerable<string> Declarations(string listing)
    {
        SyntaxTree tree = CSharpSyntaxTree.ParseText(listing, UserProject.Language.WithDocumentationMode(DocumentationMode.None));
        Assert.Empty(tree.GetDiagnostics().Select(UserProject.Show));
        return from member in tree.GetRoot().DescendantNodes().OfType<MemberDeclarationSyntax>()
               from part in Parts(WithoutHints(member)).Concat(Hints(member))
               select $"{Owner(member)}: {part.NormalizeWhitespace(indentation: "", eol: " ").ToString().Trim()}";
    }

    /// <summary>A member may gain the attributes by which the generator tells the analyzers about it, so each of those stands alone.</summary>
    private static IEnumerable<SyntaxNode> Hints(MemberDeclarationSyntax member) =>
        member is BasePropertyDeclarationSyntax
            ? member.AttributeLists.Where(IsHint).Select(hint => member.WithAttributeLists(new(hint)))
            : [];

    private static MemberDeclarationSyntax WithoutHints(MemberDeclarationSyntax member) =>
        member is BasePropertyDeclarationSyntax
            ? member.WithAttributeLists(new(member.AttributeLists.Where(list => !IsHint(list))))
            : member;

    private static bool IsHint(AttributeListSyntax list) =>
        list.ToString().StartsWith("[Registers.CompilerServices.", StringComparison.Ordinal);

    /// <summary>A type may gain base types and a property accessors, so each of those stands alone.</summary>
    private static IEnumerable<SyntaxNode> Parts(MemberDeclarationSyntax member) =>
        member switch
        {
            BaseNamespaceDeclarationSyntax => [],
            EnumDeclarationSyntax type => [type.WithMembers(default)],
            TypeDeclarationSyntax type => (type.BaseList?.Types ?? default)
                .Select(baseType => type.WithMembers(default).WithBaseList(SyntaxFactory.BaseList().AddTypes(baseType)))
                .Prepend(type.WithMembers(default).WithBaseList(null)),
            BasePropertyDeclarationSyntax { AccessorList: { } list } property => list.Accessors.Select(accessor =>
                property.WithAccessorList(SyntaxFactory.AccessorList().AddAccessors(accessor))
            ),
            _ => [member],
        };

    private static string Owner(SyntaxNode node) =>
        string.Join(
            '.',
            node.Ancestors()
                .Reverse()
                .Select(ancestor =>
                    ancestor switch
                    {
                        BaseNamespaceDeclarationSyntax space => space.Name.ToString(),
                        TypeDeclarationSyntax type => $"{type.Identifier}{type.TypeParameterList}",
                        EnumDeclarationSyntax type => type.Identifier.Text,
                        _ => null,
                    }
                )
                .OfType<string>()
        );
}
