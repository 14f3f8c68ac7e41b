/* C17 5.1.1.2, 6.4, 6.4.6 and 6.4.9: line splicing, the longest token, digraphs and comments. */
#include <iso646.h>
#include "language.h"

%:define JOINED(a, b) a %:%: b
%:define SPELLED(a) %:a

int main(void)
<%
    int a = 5, b = 2, *pointer = &b;
    EQUAL(a+++b, 7);
    EQUAL(a, 6);
    EQUAL(a---b, 4);
    EQUAL(a- -b, 7);
    EQUAL(a+ + +b, 7);
    EQUAL(a-->b, 1);
    EQUAL(a&&&b, 1);
    EQUAL(a**pointer, 8);
    EQUAL(a/ *pointer, 2);
    EQUAL(a=-b, -2);
    EQUAL(1?2:3, 2);
    EQUAL(1e+1+1, 11);

    int list<:3:> = <% 1, 2, 3 %>;
    EQUAL(list<:2:>, 3);
    EQUAL(JOINED(1, 2), 12);
    TEXT(SPELLED(word), "word");
    EQUAL(compl 1 bitand 7 xor 1, 7);
    EQUAL(not 0 and 1 not_eq 2, 1);

    EQUAL(8 /* a comment /* does not nest */ / 2, 4);
    EQUAL(8 /*/ still a comment /*/ / 4, 2);
    EQUAL(8 /***/ / /**/ 8, 1);
    EQUAL(b-/**/-b, 4);
    a = 8 //* to the end of the line */ 2
        + 1;
    EQUAL(a, 9);
    // A backslash carries a comment on. \
    a = 0;
    EQUAL(a, 9);

    in\
t spl\
iced = 1\
2;
    spliced +\
= 1;
    EQUAL(spliced, 13);

    int Case = 1, CASE = 2, _ = 3, iffy = 4;
    int a_name_that_differs_from_another_only_after_its_sixty_third_character_1 = 5;
    int a_name_that_differs_from_another_only_after_its_sixty_third_character_2 = 6;
    EQUAL(Case + CASE + _ + iffy, 10);
    EQUAL(a_name_that_differs_from_another_only_after_its_sixty_third_character_1, 5);
    EQUAL(a_name_that_differs_from_another_only_after_its_sixty_third_character_2, 6);
%>
