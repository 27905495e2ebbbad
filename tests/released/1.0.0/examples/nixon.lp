% The Nixon diamond. Quakers are normally pacifists, and Republicans normally are not.
% Minimizing both kinds of abnormality in parallel leaves the question open; a priority settles it.
#closed quaker/1, republican/1.
quaker(nixon). republican(nixon).

quaker(X) & not odd_quaker(X) -> pacifist(X).
republican(X) & not odd_republican(X) -> not pacifist(X).

#show odd_quaker/1. #show odd_republican/1. #show pacifist/1.

%! solve -n 0 --minimize odd_quaker/1,odd_republican/1 --vary pacifist/1
%= odd_quaker(nixon)
%= odd_republican(nixon) pacifist(nixon)
%! solve -n 0 --minimize 'odd_quaker/1>odd_republican/1' --vary pacifist/1
%= odd_republican(nixon) pacifist(nixon)
