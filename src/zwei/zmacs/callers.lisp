;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Finding the functions that use a symbol.

(defun read-symbols (multiple-p)
  (if multiple-p
      (or (loop for text = (read-function-name-string "Symbol (or just Return to start):" nil)
                until (equal text "")
                collect (parse-expression text))
          (barf "No symbol was given."))
    (list (read-function-name "Symbol:"))))

(defun offer-callers (multiple-p everywhere-p edit-p)
  (let ((symbols (read-symbols multiple-p)))
    (unless (every symbols #'symbolp)
      (barf "~S is not a symbol." (find-if-not #'symbolp symbols)))
    (offer-definitions (format nil "Users of ~{~S~^, ~}" symbols)
                       (remove-duplicates
                         (mapcar #'first (si:find-callers symbols (if everywhere-p nil (packages-to-search)) nil nil))
                         :test #'equal :from-end t)
                       edit-p)))

(defcom com-list-callers "Lists the functions of this package that use a symbol.
After C-U looks in all packages, and after C-U C-U asks in which." (km)
  (offer-callers nil nil nil))

(defcom com-edit-callers "Goes to the first of those that List Callers would list. C-Sh-P goes to the next." ()
  (offer-callers nil nil t))

(defcom com-multiple-list-callers "Like List Callers, for several symbols." (km)
  (offer-callers t nil nil))

(defcom com-multiple-edit-callers "Like Edit Callers, for several symbols." ()
  (offer-callers t nil t))

(defcom com-list-object-users "Lists the functions of all packages that use a symbol." (km)
  (offer-callers nil t nil))

(defcom com-edit-object-users "Goes to the first of those that List Object Users would list." ()
  (offer-callers nil t t))

(defcom com-multiple-list-object-users "Like List Object Users, for several symbols." (km)
  (offer-callers t t nil))

(defcom com-multiple-edit-object-users "Like Edit Object Users, for several symbols." ()
  (offer-callers t t t))

(defun si:analyze-all-files ()
  "Accepted for old init files. List Object Users looks at the functions themselves, so it covers every loaded file."
  nil)

(set-comtab *zmacs-comtab* nil
            '(com-list-callers com-edit-callers com-multiple-list-callers com-multiple-edit-callers
              com-list-object-users com-edit-object-users com-multiple-list-object-users
              com-multiple-edit-object-users))
