;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Deleting the old versions of files.

(defvariable *file-versions-kept* 2 :fixnum
  "How many of a file's newest versions reaping keeps.")
(defvariable *temp-file-type-list* '("MEMO" "XGP" "@XGP" "UNFASL" "OUTPUT" "OLREC" "PRESS") :anything
  "The types of files that reaping deletes whatever their version.")

(defun reapable-files (plists kept)
  "The truenames, among those of a directory list, that are temporary or that have KEPT consecutive newer versions."
  (let ((files (loop for plist in plists
                     unless (or (get plist :deleted) (get plist :directory)) collect (car plist))))
    (loop for plist in plists
          for file = (car plist)
          for newer = (count-if #'(lambda (other)
                                    (and (eq (newest other) (newest file))
                                         (> (send other :version) (send file :version))))
                                files)
          when (and (memq file files) (not (get plist :dont-reap)) (not (get plist :dont-delete))
                    (or (member (send file :type) *temp-file-type-list*)
                        (and (≥ newer kept)
                             (loop for step from 1 to newer
                                   always (memq (send file :new-version (+ (send file :version) step)) files)))))
            collect file)))

(defun reap-files (default)
  (let ((files (reapable-files (rest (fs:directory-list (read-directory-name "Reap files:" default)))
                               (max 1 (if *numeric-arg-p* *numeric-arg* *file-versions-kept*)))))
    (format t "~&~{~A~%~}" (or files (barf "There are no old versions to delete.")))
    (when (prog1 (ask-y-or-n "Delete these ~D file~:P?" (length files)) (send-if-handles *terminal-io* :make-complete))
      (mapc #'deletef files)
      (typein-line "Deleted: ~D file~:P" (length files))))
  dis-none)

(defcom com-reap-file "Offers to delete the old versions of a file. An argument is how many to keep." (km)
  (reap-files (related-files (file-defaults))))

(defcom com-clean-directory "Offers to delete the old versions in a directory. An argument is how many to keep." (km)
  (reap-files (whole-directory (file-defaults))))

(set-comtab *zmacs-comtab* nil '(com-reap-file com-clean-directory))
